using Ictus.Signals;

namespace Ictus.Dsp;

/// <summary>
/// The power of a recording by time and frequency. Each column is Welch's density over Hann windows of 2 s, averaged
/// over the channels. The recording is read a piece at a time, so memory does not grow with its length.
/// </summary>
public sealed class Spectrogram
{
    private const double SegmentSeconds = 2;
    private const double RowHz = 1 / SegmentSeconds;
    private const double MaxTopHz = 5000;
    private const int MaxColumns = 4320;
    private const double MinColumnSeconds = 0.5;
    private const double MaxReadSeconds = 30;

    private readonly double durationSeconds;
    private readonly float[] decibels;

    private Spectrogram(double durationSeconds, double topHz)
    {
        this.durationSeconds = durationSeconds;
        Columns = (int)Math.Clamp(Math.Ceiling(durationSeconds / MinColumnSeconds), 1, MaxColumns);
        Rows = (int)(topHz / RowHz);
        decibels = new float[Columns * Rows];
    }

    /// <summary>The number of equal spans of time: one for each half second, and at most 4,320.</summary>
    public int Columns { get; }

    /// <summary>The number of frequencies, which are 0.5 Hz apart and begin at 0.5 Hz.</summary>
    public int Rows { get; }

    /// <summary>The frequency of the last row.</summary>
    public double TopHz => Rows * RowHz;

    private double ColumnSeconds => durationSeconds / Columns;

    /// <summary>
    /// The density in dB re 1 µV²/Hz; a channel without a unit of voltage is taken to be in µV. It is NaN in a gap of
    /// the recording and above the Nyquist frequency, and negative infinity where the channels are flat.
    /// </summary>
    /// <param name="column">The span of time, from 0.</param>
    /// <param name="row">The frequency, from 0 for the lowest.</param>
    public double this[int column, int row] => decibels.AsSpan(column * Rows, Rows)[row];

    /// <summary>Computes the spectrogram of one channel, or the mean of several, in one pass.</summary>
    /// <param name="recording">An open file, or signals in memory from <see cref="Recording.FromSignals"/>.</param>
    /// <param name="channels">The channels, named as for <see cref="Recording.IndexOf"/>.</param>
    /// <param name="topHz">The highest frequency, from 0.5 to 5,000 Hz.</param>
    /// <param name="run">Threads, progress and cancellation.</param>
    /// <exception cref="OptionException">A channel is unknown, there is none, or the frequency is wrong.</exception>
    /// <exception cref="InputException">The sampling rate is not known, or the recording cannot be read.</exception>
    public static Spectrogram Of(
        Recording recording,
        IReadOnlyList<string> channels,
        double topHz = 30,
        RunOptions? run = null
    )
    {
        OptionException.ThrowIfOutside(nameof(topHz), topHz, RowHz, MaxTopHz);
        if (channels.Count == 0)
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "channel",
                $"A spectrogram needs at least one channel."
            );
        }

        int[] indices = [.. channels.Select(recording.IndexOf)];
        if (recording.DurationSeconds is not { } seconds || indices.Any(i => recording.Channels[i].RateHz is null))
        {
            throw new InputException(
                DiagnosticCodes.RateUnknown,
                recording.Name,
                $"{recording.Name}: the sampling rate is not known. Give it with {Mention.Rate}."
            );
        }

        var reader = new TraceReader(recording, indices.Select(index => new TraceSource(index)));
        return Of(reader, seconds, topHz, leftOut: _ => [], run ?? RunOptions.Default);
    }

    /// <summary>The middle of a column, from the start of the recording.</summary>
    public double TimeSeconds(int column) => (column + 0.5) * ColumnSeconds;

    /// <summary>The frequency of a row.</summary>
    public double FrequencyHz(int row) => (row + 1) * (TopHz / Rows);

    /// <summary>The mean of all traces, without the times that <paramref name="leftOut"/> gives for each.</summary>
    internal static Spectrogram Of(
        TraceReader reader,
        double durationSeconds,
        double topHz,
        Func<int, IEnumerable<Interval>> leftOut,
        RunOptions run
    )
    {
        var spectrogram = new Spectrogram(durationSeconds, topHz);
        run.For(spectrogram.Columns, column => spectrogram.Measure(column, reader, leftOut));
        return spectrogram;
    }

    /// <summary>The time that a column is measured over. A column shorter than one window is widened.</summary>
    private Interval MeasuredTime(int column)
    {
        double seconds = Math.Max(ColumnSeconds, 1.01 * SegmentSeconds);
        double centred = TimeSeconds(column) - (seconds / 2);
        double start = Math.Max(0, Math.Min(centred, durationSeconds - seconds));
        return new Interval(start, start + seconds);
    }

    private void Measure(int column, TraceReader reader, Func<int, IEnumerable<Interval>> leftOut)
    {
        var ownTime = new Interval(column * ColumnSeconds, (column + 1) * ColumnSeconds);
        Interval time = MeasuredTime(column);
        double[] sums = new double[Rows];
        int[] counts = new int[Rows];
        int reads = (int)Math.Ceiling(time.DurationSeconds / MaxReadSeconds);
        for (int i = 0; i < reads; i++)
        {
            var part = new Interval(
                double.Lerp(time.StartSeconds, time.EndSeconds, (double)i / reads),
                double.Lerp(time.StartSeconds, time.EndSeconds, (i + 1.0) / reads)
            );
            reader.Read(part, piece =>
            {
                // A column whose own time lies in a gap stays undefined, even if the widened time reaches samples.
                bool touchesColumn = piece.Interval.OverlapSeconds(ownTime) > 0;
                if (touchesColumn && !leftOut(piece.Trace).Any(bad => bad.OverlapSeconds(part) > 0))
                {
                    AddDensity(piece, sums, counts);
                }
            });
        }

        for (int row = 0; row < Rows; row++)
        {
            decibels[(column * Rows) + row] = (float)(10 * Math.Log10(sums[row] / counts[row]));
        }
    }

    private void AddDensity(TracePiece piece, double[] sums, int[] counts)
    {
        int evenLength = 2 * (int)Math.Round(SegmentSeconds * piece.RateHz / 2);
        int segment = Math.Min(piece.Samples.Length, evenLength);
        if (segment < piece.RateHz / 2)
        {
            return;
        }

        using var density = new Rented<double>((segment / 2) + 1);
        Welch.Density(piece.Samples, piece.RateHz, segment, density.Span);
        for (int row = 0; row < Rows; row++)
        {
            int bin = (int)Math.Round(FrequencyHz(row) * segment / piece.RateHz);
            if (bin < density.Span.Length && double.IsFinite(density.Span[bin]))
            {
                sums[row] += density.Span[bin];
                counts[row]++;
            }
        }
    }
}
