using Ictus.Detection;

namespace Ictus.Benchmarks;

/// <summary>Detection in a fresh process, on each streamed format at two lengths.</summary>
internal sealed class FormatGrowthSuite : Suite
{
    private const int ShortTiles = 2;

    public override string Name => "format-growth";

    public override string Summary => "Time and peak memory of detection in each format at ten times the length";

    public override void Run(Bench bench)
    {
        bench.Table("Format", "40 min", "Peak memory", "Time at 400 min", "Memory at 400 min", "Seizures found");
        foreach ((string format, string extension) in SavedRecording.Formats)
        {
            DetectionSuite.Search brief = Measure(extension, ShortTiles);
            DetectionSuite.Search tenfold = Measure(extension, 10 * ShortTiles);
            bench.Row(
                format,
                Clock.Show(brief.Seconds),
                $"{brief.PeakBytes / 1e6:F0} MB",
                $"{tenfold.Seconds / brief.Seconds:F1} times",
                $"{tenfold.PeakBytes / brief.PeakBytes:F2} times",
                $"{tenfold.Seizures} of {10 * ShortTiles}"
            );
        }
    }

    private static DetectionSuite.Search Measure(string extension, int tiles)
    {
        using var saved = new SavedRecording();
        saved.Save(extension, tiles);
        return DetectionSuite.SearchInFreshProcess(Detector.BuiltIn, saved.PathOf(extension));
    }
}
