namespace Ictus.Reports.Pages;

/// <summary>How a result came about. It holds no date, so the same command makes the same page.</summary>
internal sealed record Provenance(string Command, int Seed, IReadOnlyList<string> Warnings)
{
    public static string Version { get; } = typeof(Provenance).Assembly.GetName().Version!.ToString(3);
}
