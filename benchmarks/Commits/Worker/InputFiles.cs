using System.Runtime.InteropServices;
using Ictus.Signals;

namespace Ictus.Benchmarks.Commits;

/// <summary>The files that both sides of a race read.</summary>
internal sealed record InputFiles(string Folder)
{
    public const int SignalCount = 50;
    public const int SignalLength = 4097;
    public const double SignalRateHz = 173.61;
    public const int RecordingRateHz = 256;

    /// <summary>The samples of one signal after another, as raw doubles.</summary>
    public string Signals => Path.Combine(Folder, "signals.f64");

    public string Edf => Path.Combine(Folder, "hour.edf");

    public string ShortEdf => Path.Combine(Folder, "short.edf");

    public string Csv => Path.Combine(Folder, "minutes.csv");

    public string Format1Model => Path.Combine(Folder, "format1.json");

    public Signal[] ReadSignals(int count)
    {
        double[] samples = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(Signals).AsSpan()).ToArray();
        return [.. samples.Chunk(SignalLength).Take(count).Select(signal => new Signal(signal, SignalRateHz))];
    }
}
