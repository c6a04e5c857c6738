using System.Runtime.InteropServices;
using Ictus.Signals;

namespace Ictus.Benchmarks.Commits;

/// <summary>The files that both sides of a race read.</summary>
internal sealed record InputFiles(string Folder)
{
    public const int SignalCount = 500;
    public const int SignalLength = 4097;
    public const double SignalRateHz = 173.61;
    public const int RecordingRateHz = 256;

    /// <summary>The samples of one signal after another, as raw doubles.</summary>
    public string Signals => Path.Combine(Folder, "signals.f64");

    /// <summary>The same signals as text files, in a folder for each class.</summary>
    public string Segments => Path.Combine(Folder, "segments");

    /// <summary>Where a command may write a table.</summary>
    public string Table => Path.Combine(Folder, "table.csv");

    public string Edf => Path.Combine(Folder, "hour.edf");

    public string DayEdf => Path.Combine(Folder, "day.edf");

    public string ShortEdf => Path.Combine(Folder, "short.edf");

    public string Csv => Path.Combine(Folder, "minutes.csv");

    public string Format1Model => Path.Combine(Folder, "format1.json");

    /// <summary>Past <see cref="SignalCount"/> they come again.</summary>
    public Signal[] ReadSignals(int count)
    {
        double[] samples = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(Signals).AsSpan()).ToArray();
        double[][] all = [.. samples.Chunk(SignalLength)];
        return [.. Enumerable.Range(0, count).Select(i => new Signal(all[i % all.Length], SignalRateHz))];
    }
}
