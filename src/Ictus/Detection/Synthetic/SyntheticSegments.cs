using System.Numerics.Tensors;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Makes a data set of synthetic EEG, for trying recipes. Its scores say nothing about real EEG.</summary>
public static class SyntheticSegments
{
    private const double SegmentSeconds = 8;
    private const int MaxCountPerClass = 10_000;

    /// <summary>Makes segments of one channel and 8 s, in the classes <c>background</c> and <c>seizure</c>.</summary>
    /// <param name="countPerClass">The number of segments in each class, from 1 to 10,000.</param>
    /// <param name="run">The seed, threads, progress and cancellation.</param>
    /// <exception cref="OptionException"><paramref name="countPerClass"/> is out of range.</exception>
    public static Dataset Generate(int countPerClass, RunOptions? run = null)
    {
        OptionException.ThrowIfOutside(nameof(countPerClass), countPerClass, 1, MaxCountPerClass);
        run ??= RunOptions.Default;
        var segments = new Segment[2 * countPerClass];
        run.For(segments.Length, i =>
        {
            bool isSeizure = i >= countPerClass;
            string label = isSeizure ? SlidingWindow.Ictal : SlidingWindow.Background;
            Signal signal = MakeSignal(isSeizure, new Rng(run.Seed, i));
            segments[i] = new Segment(Invariant($"{label}/synthetic-{i + 1:00}"), label, () => [signal]);
        });
        return new Dataset(segments);
    }

    /// <summary>The middle of the largest channel of a recording, which is the one over its seizure.</summary>
    private static Signal MakeSignal(bool isSeizure, Rng rng)
    {
        Interval? seizure = isSeizure ? new Interval(0, 2 * SegmentSeconds) : null;
        IReadOnlyList<Signal> channels = SyntheticEeg.Generate(2 * SegmentSeconds, seizure, rng.Next(int.MaxValue));
        Signal largest = channels.MaxBy(channel => TensorPrimitives.StdDev(channel.Samples))!;
        double[] samples = largest.Samples.Slice(largest.Length / 4, largest.Length / 2).ToArray();

        // A random gain keeps the amplitude alone from telling the classes apart.
        double gain = Math.Exp(rng.Uniform(-1, 1));
        TensorPrimitives.Multiply(samples, gain, samples);
        return new Signal(samples, largest.RateHz) { Label = "EEG", Unit = "µV" };
    }
}
