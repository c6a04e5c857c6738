using System.Diagnostics;
using System.Globalization;
using System.Text;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>Detection from an EDF file in a fresh process, so that loading the model, compiling and reading all count.</summary>
internal sealed class DetectionSuite : Suite
{
    private const int TileSeconds = 1200,
        RateHz = 256,
        RecordCountOffset = 236;

    public override string Name => "detect";

    public override string Summary => "Speed and peak memory of detection in 1 h and 24 h of 19 channels at 256 Hz";

    public override void Run(Bench bench)
    {
        using var edf = new TempFile(".edf");
        bench.Table("19 channels at 256 Hz", "Time", "Times real time", "Peak memory", "Seizures found");
        double[] hour = Measure(bench, edf.Path, 1),
            day = Measure(bench, edf.Path, 24);
        bench.Note(
            $"On {Environment.ProcessorCount} threads. The day takes {day[0] / hour[0]:F1} times the time and {day[1] / hour[1]:F2} times the memory of the hour."
        );
    }

    public override double[] Probe(Bench bench, string argument)
    {
        long start = Stopwatch.GetTimestamp();
        using Recording recording = EegFile.Open(argument);
        Detections found = Detector.BuiltIn.Detect(recording);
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
        int recordBytes = tile.Length / TileSeconds,
            sampleBytes = 2 * RateHz * signals.Count,
            tiles = hours * 3600 / TileSeconds;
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

    private double[] Measure(Bench bench, string path, int hours)
    {
        int seizures = Write(path, hours);
        double[] measured = Child.Probe(this, path);
        bench.Row(
            $"{hours} h",
            Clock.Show(measured[0]),
            $"{hours * 3600 / measured[0]:N0}",
            $"{measured[1] / 1e6:F0} MB",
            $"{measured[2]} of {seizures}"
        );
        return measured;
    }
}
