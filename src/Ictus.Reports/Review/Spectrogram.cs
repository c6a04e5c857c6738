using Ictus.Dsp;
using Ictus.Reports.Drawing;
using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>The power of a whole recording by time and frequency, averaged over its readable traces. Its size does not grow with the recording.</summary>
internal sealed class Spectrogram
{
    public const int Rows = 60;
    public const double TopHz = 30;

    private const int MostColumns = 4320;
    private const double SegmentSeconds = 2,
        LeastColumnSeconds = 0.5,
        LongestReadSeconds = 30;

    private readonly float[] decibels;

    /// <summary>Makes one pass over the recording.</summary>
    /// <param name="reader">Its traces.</param>
    /// <param name="durationSeconds">Its length.</param>
    /// <param name="leftOut">For each trace, the times that are not EEG. One loose electrode would outshine all the others.</param>
    /// <param name="run">Threads and progress.</param>
    public Spectrogram(TraceReader reader, double durationSeconds, ILookup<int, Interval> leftOut, RunOptions run)
    {
        Columns = (int)Math.Clamp(Math.Ceiling(durationSeconds / LeastColumnSeconds), 1, MostColumns);
        decibels = new float[Columns * Rows];
        double step = durationSeconds / Columns,
            half = Math.Max(step, 1.01 * SegmentSeconds) / 2;
        run.For(Columns, column =>
        {
            double start = Math.Max(0, Math.Min(((column + 0.5) * step) - half, durationSeconds - (2 * half)));
            Measure(
                reader,
                new Interval(start, start + (2 * half)),
                new Interval(column * step, (column + 1) * step),
                leftOut,
                decibels.AsSpan(column * Rows, Rows)
            );
        });

        double[] sorted = [.. decibels.Where(float.IsFinite).Order().DefaultIfEmpty()];
        double brightest = 5 * Math.Ceiling(BoxSummary.Quantile(sorted, 0.998) / 5);
        Scale = new Axis(
            Math.Clamp(5 * Math.Floor(BoxSummary.Quantile(sorted, 0.05) / 5), brightest - 60, brightest - 20),
            brightest,
            "Power (dB re 1 µV²/Hz)"
        );
    }

    public int Columns { get; }

    /// <summary>The range of decibels that is worth colours.</summary>
    public Axis Scale { get; }

    /// <summary>Decibels, or NaN where nothing could be read. Row 0 is the lowest frequency.</summary>
    public double this[int column, int row] => decibels[(column * Rows) + row];

    /// <summary>A narrow column borrows <paramref name="time"/> from its neighbours, but stays blank if its <paramref name="own"/> time is a gap.</summary>
    private static void Measure(
        TraceReader reader,
        Interval time,
        Interval own,
        ILookup<int, Interval> leftOut,
        Span<float> column
    )
    {
        double[] sums = new double[Rows],
            counts = new double[Rows];
        int reads = (int)Math.Ceiling(time.DurationSeconds / LongestReadSeconds);
        for (int i = 0; i < reads; i++)
        {
            var part = new Interval(
                double.Lerp(time.StartSeconds, time.EndSeconds, (double)i / reads),
                double.Lerp(time.StartSeconds, time.EndSeconds, (i + 1.0) / reads)
            );
            reader.Read(part, piece =>
            {
                if (
                    piece.Interval.OverlapSeconds(own) > 0
                    && !leftOut[piece.Trace].Any(bad => bad.OverlapSeconds(part) > 0)
                )
                {
                    Add(piece, sums, counts);
                }
            });
        }

        for (int row = 0; row < Rows; row++)
        {
            column[row] = (float)(10 * Math.Log10(sums[row] / counts[row]));
        }
    }

    private static void Add(TracePiece piece, double[] sums, double[] counts)
    {
        int segment = Math.Min(piece.Samples.Length, 2 * (int)Math.Round(SegmentSeconds * piece.RateHz / 2));
        if (segment < piece.RateHz / 2)
        {
            return;
        }

        using var density = new Rented<double>((segment / 2) + 1);
        Welch.Density(piece.Samples, piece.RateHz, segment, density.Span);
        for (int row = 0; row < Rows; row++)
        {
            int bin = (int)Math.Round((row + 1) * (TopHz / Rows) * segment / piece.RateHz);
            if (bin < density.Span.Length && double.IsFinite(density.Span[bin]))
            {
                sums[row] += density.Span[bin];
                counts[row]++;
            }
        }
    }
}
