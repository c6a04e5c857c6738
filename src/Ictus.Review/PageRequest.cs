using System.Buffers.Binary;
using System.Text.Json.Nodes;
using Ictus.Decomposition;
using Ictus.Dsp;
using Ictus.Reports.Drawing;
using Ictus.Reports.Review;
using Ictus.Review.Http;
using Ictus.Signals;

namespace Ictus.Review;

/// <summary>A request for a page of EEG: its time, its traces and its filters.</summary>
internal sealed class PageRequest
{
    private const double MaxSeconds = 60;
    private const int MaxTraces = 256;
    private const double MaxFilterHz = 1000;

    // Two for each pixel of a wide screen.
    private const int MaxPoints = 4096;

    // A faster trace is resampled before it is decomposed, which bounds the time that this takes.
    private const double MaxModesRateHz = 512;
    private const int MinModesSamples = 32;

    private readonly DisplayReader reader;
    private readonly int[] traces;
    private readonly Interval time;
    private readonly DisplayFilter filter;

    public PageRequest(HttpRequest request, OpenRecording open)
    {
        reader = open.Readers[request.Index("montage", open.Readers.Count)];
        traces = request.Indices("traces", reader.Montage.Traces.Count, MaxTraces);
        double start = request.Number("start", 0, open.DurationSeconds);
        time = new Interval(start, start + request.Number("seconds", 1, MaxSeconds));
        filter = new DisplayFilter(
            request.Number("lowCutHz", 0, MaxFilterHz),
            request.Number("highCutHz", 0, MaxFilterHz),
            request.Number("notchHz", 0, MaxFilterHz)
        );
    }

    /// <summary>For each trace its number of points and then the points in µV, in 32 bits each.</summary>
    public byte[] ReadTraces()
    {
        double[][] page = reader.ReadPage(traces, time, filter, MaxPoints);
        byte[] bytes = new byte[page.Sum(points => sizeof(int) + (sizeof(float) * points.Length))];
        Span<byte> rest = bytes;
        foreach (double[] points in page)
        {
            BinaryPrimitives.WriteInt32LittleEndian(rest, points.Length);
            rest = rest[sizeof(int)..];
            foreach (double point in points)
            {
                BinaryPrimitives.WriteSingleLittleEndian(rest, (float)point);
                rest = rest[sizeof(float)..];
            }
        }

        return bytes;
    }

    /// <summary>The modes and the residue of the first trace as it is shown, up to its first gap.</summary>
    public JsonObject Decompose(Decomposer method, RunOptions run)
    {
        double[] points = reader.ReadPage([traces[0]], time, filter, maxPoints: int.MaxValue)[0];
        double rateHz = points.Length / time.DurationSeconds;
        int skipped = points.TakeWhile(double.IsNaN).Count();
        double[] samples = [.. points.Skip(skipped).TakeWhile(double.IsFinite)];
        if (samples.Length < MinModesSamples)
        {
            throw new InputException(DiagnosticCodes.TooShort, null, "This page has too few samples to decompose.");
        }

        Signal signal =
            rateHz > MaxModesRateHz
                ? new Signal(new Resampler(reader.RateHz(traces[0]), MaxModesRateHz).Resample(samples), MaxModesRateHz)
                : new Signal(samples, rateHz);
        Modes modes = method.Decompose(signal, run);
        JsonArray rows = ReviewData.List(modes.Index(), mode =>
            Describe(mode.Item, modes.CentreHz(mode.Index), modes.EnergyShare(mode.Index))
        );
        rows.Add(Describe(modes.Residue, double.NaN, modes.ResidueEnergyShare));
        return new JsonObject
        {
            ["onset"] = time.StartSeconds + (skipped / rateHz),
            ["end"] = time.StartSeconds + ((skipped + samples.Length) / rateHz),
            ["modes"] = rows,
        };
    }

    private static JsonObject Describe(Signal mode, double centreHz, double energyShare) =>
        new()
        {
            ["name"] = mode.Label,
            ["centreHz"] = double.IsFinite(centreHz) ? centreHz : null,
            ["energyShare"] = double.IsFinite(energyShare) ? energyShare : 0,
            ["points"] = ReviewData.List(Thinning.Peaks(mode.Samples, MaxPoints / 2), i => (float)mode.Samples[i]),
        };
}
