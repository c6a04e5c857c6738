using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>Finds the fastest mode of several channels, whose peak is about 1.</summary>
internal abstract class MultivariateSifter
{
    /// <summary>A sifter on the narrowest vectors that hold all channels, or else on the widest.</summary>
    public static MultivariateSifter For(double[][] directions, int length, CancellationToken cancellation)
    {
        int channels = directions[0].Length;
        if (channels == 1 || !LanesNative.IsSupported)
        {
            return new MultivariateSifter<LanesOne>(directions, length, cancellation);
        }

        return channels > LanesNative.Count && Lanes512.IsSupported
            ? new MultivariateSifter<Lanes512>(directions, length, cancellation)
            : new MultivariateSifter<LanesNative>(directions, length, cancellation);
    }

    /// <summary>The mode of each channel; null if the channels oscillate in no direction.</summary>
    /// <param name="channels">They are left as they are.</param>
    /// <param name="sifts">Exactly how often to sift; null to stop by the rule of Rilling et al. (2003).</param>
    public abstract double[][]? Sift(double[][] channels, int? sifts);
}

/// <inheritdoc/>
internal sealed class MultivariateSifter<T> : MultivariateSifter
    where T : unmanaged, ILanes<T>
{
    // The settings of Rehman and Mandic's program. The local mean may pass the first share of the amplitude only in a
    // small share of the samples, and the second nowhere.
    private const double UsualMeanShare = 0.075;
    private const double MaxMeanShare = 0.75;
    private const double MaxUnusualShare = 0.075;
    private const int MaxSifts = 1000;

    private readonly double[][] directions;
    private readonly int length;
    private readonly int width;
    private readonly CancellationToken cancellation;
    private readonly MirroredKnots knots;
    private readonly ChannelSpline<T> evenEnvelope;
    private readonly ChannelSpline<T> oddEnvelope;
    private readonly double[] projection;
    private readonly double[] squaredGaps;

    // A row of channels for each sample, which ends in zeros up to a whole vector.
    private readonly Memory<double> points;

    // Over the directions: the sum of both envelopes, in such rows, and of the distance between them.
    private readonly Memory<double> envelopeSums;
    private readonly double[] gapSums;

    public MultivariateSifter(double[][] directions, int length, CancellationToken cancellation)
    {
        this.directions = directions;
        this.length = length;
        this.cancellation = cancellation;
        width = (directions[0].Length + T.Count - 1) / T.Count * T.Count;
        knots = new MirroredKnots(length);
        evenEnvelope = new ChannelSpline<T>(length, width);
        oddEnvelope = new ChannelSpline<T>(length, width);
        projection = new double[length];
        squaredGaps = new double[length];
        points = Scratch.AllocateAligned(length * width);
        envelopeSums = Scratch.AllocateAligned(length * width);
        gapSums = new double[length];
    }

    public override double[][]? Sift(double[][] channels, int? sifts)
    {
        double[][] mode = [.. channels.Select(channel => channel.ToArray())];
        for (int done = 0; done < (sifts ?? MaxSifts); done++)
        {
            int envelopes = SumEnvelopes(mode);
            if (envelopes == 0)
            {
                return done == 0 ? null : mode;
            }

            if (sifts is null && IsMeanSmall())
            {
                break;
            }

            SubtractMean(mode, envelopes);
        }

        return mode;
    }

    /// <summary>Returns the number of envelopes. A direction with too few extrema has none.</summary>
    private int SumEnvelopes(double[][] channels)
    {
        Interleave(channels);
        envelopeSums.Span.Clear();
        Array.Clear(gapSums);
        int envelopes = 0;
        foreach (double[] direction in directions)
        {
            cancellation.ThrowIfCancellationRequested();
            Project(channels, direction);
            if (knots.TryFind(projection))
            {
                evenEnvelope.Fit(knots.OfEnvelope(0), points.Span);
                oddEnvelope.Fit(knots.OfEnvelope(1), points.Span);
                AddEnvelopes();
                LaneLoop.For(0, length, new AddRoots(squaredGaps, gapSums));
                envelopes += 2;
            }
        }

        return envelopes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interleave(double[][] channels)
    {
        Span<double> rows = points.Span;
        for (int i = 0; i < length; i++)
        {
            for (int c = 0; c < channels.Length; c++)
            {
                rows[(i * width) + c] = channels[c][i];
            }
        }
    }

    private void Project(double[][] channels, double[] direction)
    {
        VectorOps.Scale(direction[0], channels[0], projection);
        for (int c = 1; c < channels.Length; c++)
        {
            VectorOps.AddScaled(projection, direction[c], channels[c], projection);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEnvelopes()
    {
        ChannelSpline<T>.Curve even = evenEnvelope.Fitted;
        ChannelSpline<T>.Curve odd = oddEnvelope.Fitted;
        Span<double> sums = envelopeSums.Span;
        Span<double> gaps = squaredGaps;
        nint row = width;
        T time = default;
        for (int i = 0; i < gaps.Length; i++)
        {
            T squares = default;
            for (nint c = 0; c < row; c += T.Count)
            {
                T a = even.At(i, time, c);
                T b = odd.At(i, time, c);
                sums.Store((i * row) + c, sums.Load<T>((i * row) + c) + a + b);
                squares = T.MultiplyAdd(a - b, a - b, squares);
            }

            gaps[i] = T.Sum(squares);
            time += T.Broadcast(1);
        }
    }

    // The local mean and the amplitude are both these sums over the number of envelopes, which cancels.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsMeanSmall()
    {
        ReadOnlySpan<double> sums = envelopeSums.Span;
        int unusual = 0;
        for (int i = 0; i < length; i++)
        {
            T squares = default;
            for (int at = i * width; at < (i + 1) * width; at += T.Count)
            {
                squares = T.MultiplyAdd(sums.Load<T>(at), sums.Load<T>(at), squares);
            }

            // Where the envelopes meet at zero, both sides are rounding error, which must not decide.
            double mean = Math.Sqrt(T.Sum(squares)) - Differences.FlatBelow;
            if (mean > MaxMeanShare * gapSums[i])
            {
                return false;
            }

            unusual += mean > UsualMeanShare * gapSums[i] ? 1 : 0;
        }

        return unusual <= MaxUnusualShare * length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractMean(double[][] channels, int envelopes)
    {
        ReadOnlySpan<double> sums = envelopeSums.Span;
        double share = 1.0 / envelopes;
        for (int i = 0; i < length; i++)
        {
            for (int c = 0; c < channels.Length; c++)
            {
                channels[c][i] -= share * sums[(i * width) + c];
            }
        }
    }

    private readonly ref struct AddRoots(ReadOnlySpan<double> squares, Span<double> sums) : ILaneStep
    {
        private readonly ReadOnlySpan<double> squares = squares;
        private readonly Span<double> sums = sums;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<TLanes>(int i)
            where TLanes : unmanaged, ILanes<TLanes> =>
            sums.Store(i, sums.Load<TLanes>(i) + TLanes.Sqrt(squares.Load<TLanes>(i)));
    }
}
