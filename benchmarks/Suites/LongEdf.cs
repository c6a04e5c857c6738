using System.Diagnostics;
using System.Text;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>
/// The cost of reading the end of a file must not depend on its length. The files are sparse: only their first and last
/// second are stored.
/// </summary>
internal sealed class LongEdf : Suite
{
    private const int RecordCountOffset = 236;
    private const int SampleBytes = 2 * EdfRace.Channels * EdfRace.RateHz;

    public override string Name => "long-edf";

    public override string Summary => "Time and memory to read the last second of a 5 GB EDF";

    public override void Run(Bench bench)
    {
        using var edf = new TempFile(".edf");
        bench.Table("EDF+ file", "Open and read its last second, in a fresh process", "Again", "Peak memory");
        foreach (int seconds in (int[])[3600, 425_000])
        {
            double[] expected = WriteSparse(edf.Path, seconds);
            double[] measured = Child.Probe(this, edf.Path);
            if (measured is not [double firstSeconds, double againSeconds, double peakBytes, .. double[] samples])
            {
                throw new FailedException("The probe gave too few numbers.");
            }

            Race.Agree(samples, expected, 0);
            bench.Row(
                $"{new FileInfo(edf.Path).Length / 1e9:F2} GB",
                Clock.Show(firstSeconds),
                Clock.Show(againSeconds),
                $"{peakBytes / 1e6:F0} MB"
            );
        }
    }

    public override double[] Probe(Bench bench, string argument)
    {
        long start = Stopwatch.GetTimestamp();
        IReadOnlyList<Signal> signals = LastSecond(argument);
        double first = Stopwatch.GetElapsedTime(start).TotalSeconds;
        using var process = Process.GetCurrentProcess();
        long peak = process.PeakWorkingSet64;
        return [first, Clock.Best(() => LastSecond(argument), 0.2), peak, .. signals[^1].Samples];
    }

    private static IReadOnlyList<Signal> LastSecond(string path)
    {
        using Recording recording = EegFile.Open(path);
        return recording.ReadAll(from: recording.DurationSeconds.GetValueOrDefault() - 1);
    }

    // Writes a file of one second, then stretches it and repeats that second's samples at its end.
    private static double[] WriteSparse(string path, int seconds)
    {
        EdfFile.Write(path, EdfRace.Noise(1));
        double[] expected = LastSecond(path)[^1].Samples.ToArray();
        byte[] record = File.ReadAllBytes(path)[(EdfHeader.BlockBytes * (EdfRace.Channels + 2))..];
        record.AsSpan(SampleBytes).Clear();
        using FileStream file = File.OpenWrite(path);
        file.Position = RecordCountOffset;
        file.Write(Encoding.ASCII.GetBytes($"{seconds, -8}"));
        file.Seek((seconds - 2L) * record.Length, SeekOrigin.End);
        file.Write(record);
        return expected;
    }
}
