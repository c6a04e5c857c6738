namespace Ictus.Benchmarks;

internal sealed class PythonMemorySuite : Suite
{
    private const int DayTiles = 24 * 3600 / SavedRecording.TileSeconds;

    public override string Name => "python-memory";

    public override string Summary => "Peak memory of Python while it searches a day-long Raw that is not loaded";

    public override void Run(Bench bench)
    {
        using var saved = new SavedRecording();
        saved.Save(".fif", DayTiles);
        PeerResult python = Python.Run(
            "ictus_package.py",
            [
                [0],
            ],
            "raw",
            saved.PathOf(".fif")
        );
        if (python.Values is not [double mneBytes, double allBytes, double found])
        {
            throw new FailedException("The search gave no figures.");
        }

        bench.Table("19 channels at 256 Hz", "MNE alone", "With the search", "More", "Seizures found");
        bench.Row(
            "FIF, 24 h",
            $"{mneBytes / 1e6:F0} MB",
            $"{allBytes / 1e6:F0} MB",
            $"{(allBytes - mneBytes) / 1e6:F0} MB",
            $"{found} of {DayTiles}"
        );
    }
}
