using System.Globalization;
using System.Runtime.InteropServices;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Benchmarks.Commits;

/// <summary>Makes the <see cref="InputFiles"/> of a race.</summary>
internal static class InputWriter
{
    private const string FirstRelease = "13b8896";
    private const int RateHz = InputFiles.RecordingRateHz;

    public static void Write(InputFiles files, Bench bench)
    {
        IReadOnlyList<Signal> hour = SyntheticEeg.Generate(3600, new Interval(900, 950), rateHz: RateHz);
        EdfFile.Write(files.Edf, hour);
        EdfFile.Write(files.ShortEdf, [.. hour.Select(channel => channel.Slice(0, 10 * RateHz))]);
        File.WriteAllLines(files.Csv, CsvLines(hour, rows: 300 * RateHz));
        double[] signals = SignalSamples(bench, hour);
        File.WriteAllBytes(files.Signals, MemoryMarshal.AsBytes(signals.AsSpan()));
        WriteSegments(files.Segments, signals);
    }

    public static void WriteFormat1Model(InputFiles files) =>
        File.WriteAllText(files.Format1Model, Git.ReadFile(FirstRelease, "src/Ictus/Detection/BuiltIn/model.json"));

    private static double[] SignalSamples(Bench bench, IReadOnlyList<Signal> generated)
    {
        try
        {
            double[] samples = [.. bench.Bonn(InputFiles.SignalCount).Flatten()];
            bench.Note("The signals of 4097 samples are from Bonn. The recordings are generated.");
            return samples;
        }
        catch (MissingException)
        {
            bench.Note("All inputs are generated. Set ICTUS_DATA to use signals from Bonn.");
            return [.. generated.Flatten().Take(InputFiles.SignalCount * InputFiles.SignalLength)];
        }
    }

    // Bonn's five sets come in turn, so one class holds one of them.
    private static void WriteSegments(string folder, double[] signals)
    {
        foreach ((int i, double[] signal) in signals.Chunk(InputFiles.SignalLength).Index())
        {
            string ofClass = Directory.CreateDirectory(Path.Combine(folder, i % 5 == 3 ? "one" : "others")).FullName;
            IEnumerable<string> lines = signal.Select(value => value.ToString(CultureInfo.InvariantCulture));
            File.WriteAllLines(Path.Combine(ofClass, $"{i}.txt"), lines);
        }
    }

    private static IEnumerable<string> CsvLines(IReadOnlyList<Signal> channels, int rows)
    {
        yield return string.Join(',', channels.Select(channel => channel.Label));
        for (int row = 0; row < rows; row++)
        {
            IEnumerable<double> values = channels.Select(channel => channel.Samples[row]);
            yield return string.Join(',', values.Select(value => value.ToString("F3", CultureInfo.InvariantCulture)));
        }
    }
}
