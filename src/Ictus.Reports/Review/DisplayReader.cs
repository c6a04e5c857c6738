using System.Numerics.Tensors;
using Ictus.Dsp;
using Ictus.Reports.Drawing;
using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>Reads the traces of a montage, a few at a time, so that memory does not grow with their number.</summary>
internal sealed class DisplayReader(Recording recording, DisplayMontage montage)
{
    private const double MaxSamplesAtOnce = 1 << 19;

    public DisplayMontage Montage => montage;

    public double RateHz(int trace) => recording.Channels[montage.Traces[trace].Source.Plus].RateHz!.Value;

    public int SampleCount(int trace, double seconds) => (int)Math.Ceiling((RateHz(trace) * seconds) - 1e-6);

    /// <summary>Passes on the samples in µV. Each piece names its place in <paramref name="traces"/>.</summary>
    public void Read(IReadOnlyList<int> traces, Interval time, Action<TracePiece> take)
    {
        bool needsAverage = traces.Any(trace => montage.Traces[trace].IsAgainstAverage);
        Dictionary<double, double[]> sums = needsAverage ? SumsByStart(time) : [];
        ReadInBatches([.. traces.Select(trace => montage.Traces[trace].Source)], time, piece =>
        {
            if (montage.Traces[traces[piece.Trace]].IsAgainstAverage)
            {
                double weight = -1.0 / montage.Averaged.Count;
                TensorPrimitives.MultiplyAdd(sums[piece.StartSeconds], weight, piece.Samples, piece.Samples);
            }

            take(piece);
        });
    }

    /// <summary>
    /// Each trace as filtered points that are evenly spread over a time, NaN where nothing was recorded. A trace with
    /// more than <paramref name="maxPoints"/> samples is thinned to its peaks.
    /// </summary>
    public double[][] ReadPage(IReadOnlyList<int> traces, Interval time, DisplayFilter filter, int maxPoints)
    {
        double[][] page = new double[traces.Count][];
        for (int place = 0; place < page.Length; place++)
        {
            page[place] = new double[Math.Min(SampleCount(traces[place], time.DurationSeconds), maxPoints / 2 * 2)];
            Array.Fill(page[place], double.NaN);
        }

        var withMargins = new Interval(
            time.StartSeconds - filter.MarginSeconds,
            time.EndSeconds + filter.MarginSeconds
        );
        Read(traces, withMargins, piece =>
        {
            filter.Apply(piece.Samples, piece.RateHz);
            using var samples = new Rented<double>(SampleCount(traces[piece.Trace], time.DurationSeconds));
            SpreadOver(time, piece, samples.Span);
            int[] kept = Thinning.Peaks(samples.Span, maxPoints / 2);
            CopyKnown(samples.Span, kept, page[piece.Trace]);
        });
        return page;
    }

    // The other pieces of a trace with gaps have filled, or will fill, the points that this one lacks.
    private static void CopyKnown(ReadOnlySpan<double> samples, int[] kept, double[] points)
    {
        for (int point = 0; point < kept.Length; point++)
        {
            if (!double.IsNaN(samples[kept[point]]))
            {
                points[point] = samples[kept[point]];
            }
        }
    }

    /// <summary>Gives each point its nearest sample. Points are at most a sample apart, so none is skipped.</summary>
    private static void SpreadOver(Interval time, TracePiece piece, Span<double> points)
    {
        double first = (time.StartSeconds - piece.StartSeconds) * piece.RateHz;
        double step = time.DurationSeconds * piece.RateHz / points.Length;
        for (int i = 0; i < points.Length; i++)
        {
            int sample = (int)Math.Floor(first + (i * step) + 0.5);
            points[i] = sample >= 0 && sample < piece.Samples.Length ? piece.Samples[sample] : double.NaN;
        }
    }

    // The averaged channels have one rate and length, so their pieces begin at the same times.
    private Dictionary<double, double[]> SumsByStart(Interval time)
    {
        var sums = new Dictionary<double, double[]>();
        ReadInBatches([.. montage.Averaged.Select(channel => new TraceSource(channel))], time, piece =>
        {
            if (sums.TryGetValue(piece.StartSeconds, out double[]? sum))
            {
                TensorPrimitives.Add(sum, piece.Samples, sum);
                return;
            }

            sums[piece.StartSeconds] = piece.Samples.ToArray();
        });
        return sums;
    }

    private void ReadInBatches(TraceSource[] sources, Interval time, Action<TracePiece> take)
    {
        double topRateHz = sources.Max(source => recording.Channels[source.Plus].RateHz) ?? 1;
        int batchSize = (int)Math.Clamp(MaxSamplesAtOnce / (topRateHz * time.DurationSeconds), 1, int.MaxValue / 2);
        for (int first = 0; first < sources.Length; first += batchSize)
        {
            new TraceReader(recording, sources.Skip(first).Take(batchSize)).Read(time, piece =>
                take(new TracePiece(first + piece.Trace, piece.StartSeconds, piece.RateHz, piece.Samples))
            );
        }
    }
}
