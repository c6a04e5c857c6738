using Ictus.Formats;

namespace Ictus.Cli.Outputs;

/// <summary>Keeps a copy of a small file that is about to be replaced.</summary>
internal static class Backup
{
    /// <summary>Returns the path of the copy: <c>NAME.1.bak</c>, or the next number that is free or already holds the same bytes.</summary>
    public static string Make(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        string copy = Enumerable.Range(1, int.MaxValue).Select(number => Invariant($"{path}.{number}.bak"))
            .First(name => !Path.Exists(name) || (File.Exists(name) && File.ReadAllBytes(name).SequenceEqual(bytes)));
        AtomicFile.Write(copy, stream => stream.Write(bytes));
        return copy;
    }
}
