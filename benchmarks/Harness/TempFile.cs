namespace Ictus.Benchmarks;

/// <summary>The name for a file that is removed afterwards.</summary>
internal sealed class TempFile(string extension) : IDisposable
{
    public string Path { get; } =
        System.IO.Path.Combine(System.IO.Path.GetTempPath(), $"ictus-bench-{Guid.NewGuid():N}{extension}");

    public void Dispose() => File.Delete(Path);
}
