using System.Diagnostics;
using System.Globalization;
using System.Text;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>
/// Detection from an EDF file in a fresh process, so that loading the model, compiling and reading all count.
/// </summary>
internal sealed class DetectionSuite : Suite
{
    private const int TileSeconds = 1200;
    private const int RateHz = 256;
    private const int RecordCountOffset = 236;

    public override string Name => "detect";

    public override string Summary => "Speed and peak memory of detection in 1 h and 24 h of 19 channels at 256 Hz";

    public override void Run(Bench bench)
    {
        using var edf = new TempFile(".edf");
        bench.Table("19 channels at 256 Hz", "Time", "Times real time", "Peak memory", "Seizures found");
        foreach (int hours in (int[])[1, 24])
        {
            int seizures = Write(edf.Path, hours);
            foreach (string detector in Detector.BuiltInNames)
            {
                Measure(bench, new Search(detector, edf.Path), hours, seizures);
            }
        }

        bench.Note($"On {Environment.ProcessorCount} threads.");
    }

    public override double[] Probe(Bench bench, string argument)
    {
        var search = Search.Parse(argument);
        long start = Stopwatch.GetTimestamp();
        using Recording recording = EegFile.Open(search.Path);
        Detections found = Detector.Named(search.Detector).Detect(recording);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        using var process = Process.GetCurrentProcess();
        return [seconds, process.PeakWorkingSet64, found.Seizures.Count];
    }

    // Twenty synthetic minutes with one seizure, again and again. The repeats carry no annotations.
    private static int Write(string path, int hours)
    {
        IReadOnlyList<Signal> signals = SyntheticEeg.Generate(TileSeconds, new Interval(900, 950), rateHz: RateHz);
        EdfFile.Write(path, signals);
        byte[] tile = File.ReadAllBytes(path)[(EdfHeader.BlockBytes * (signals.Count + 2))..];
        int recordBytes = tile.Length / TileSeconds;
        int sampleBytes = 2 * RateHz * signals.Count;
        int tiles = hours * 3600 / TileSeconds;
        for (int record = 0; record < TileSeconds; record++)
        {
            tile.AsSpan(record * recordBytes, recordBytes)[sampleBytes..].Clear();
        }

        using FileStream file = File.OpenWrite(path);
        file.Position = RecordCountOffset;
        file.Write(Encoding.ASCII.GetBytes(string.Create(CultureInfo.InvariantCulture, $"{tiles * TileSeconds, -8}")));
        file.Seek(0, SeekOrigin.End);
        for (int repeat = 1; repeat < tiles; repeat++)
        {
            file.Write(tile);
        }

        return tiles;
    }

    private void Measure(Bench bench, Search search, int hours, int seizures)
    {
        if (Child.Probe(this, search.ToString()) is not [double seconds, double bytes, double found])
        {
            throw new FailedException("The search gave no figures.");
        }

        bench.Row(
            $"{search.Detector}, {hours} h",
            Clock.Show(seconds),
            $"{hours * 3600 / seconds:N0}",
            $"{bytes / 1e6:F0} MB",
            $"{found} of {seizures}"
        );
    }

    internal sealed record Search(string Detector, string Path)
    {
        public static Search Parse(string text) => new(text.Split(':', 2)[0], text.Split(':', 2)[1]);

        public override string ToString() => $"{Detector}:{Path}";
    }
}
