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
        File.WriteAllBytes(files.Signals, MemoryMarshal.AsBytes(SignalSamples(bench, hour[0]).AsSpan()));
    }

    public static void WriteFormat1Model(InputFiles files) =>
        File.WriteAllText(files.Format1Model, Git.ReadFile(FirstRelease, "src/Ictus/Detection/BuiltIn/model.json"));

    private static double[] SignalSamples(Bench bench, Signal generated)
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
            return generated.Samples[..(InputFiles.SignalCount * InputFiles.SignalLength)].ToArray();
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
