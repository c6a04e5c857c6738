using System.Numerics.Tensors;
using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>What an EEG machine does before it draws: a first-order low cut, and a notch if there is mains hum. No high cut blunts a spike.</summary>
/// <param name="NotchHz">The mains frequency, or null for no notch.</param>
internal sealed record DisplayFilter(double? NotchHz)
{
    /// <summary>The time on each side of a page in which the filters settle.</summary>
    public const double MarginSeconds = 3;

    private const double LowCutHz = 0.5,
        NotchHalfWidthHz = 2;

    public string Description =>
        Invariant($"Low cut {LowCutHz} Hz, ") + (NotchHz is { } hertz ? Invariant($"notch {hertz} Hz") : "no notch");

    /// <summary>Looks at pieces from all over the recording. Hum is a line ten times above its neighbours in one piece of twenty.</summary>
    public static DisplayFilter For(TraceReader reader, double durationSeconds)
    {
        const int Probes = 24,
            ProbeSeconds = 4,
            NeighbourHz = 4;
        Dictionary<int, int> lines = new() { [50] = 0, [60] = 0 };
        for (int probe = 0; probe < Probes; probe++)
        {
            double start = Math.Max(0, durationSeconds - ProbeSeconds) * probe / (Probes - 1);
            reader.Read(new Interval(start, start + ProbeSeconds), piece =>
            {
                // With segments of one second, a bin's number is its frequency.
                int segment = (int)Math.Round(piece.RateHz);
                double[] density = new double[(segment / 2) + 1];
                if (piece.Samples.Length >= segment)
                {
                    Welch.Density(piece.Samples, piece.RateHz, segment, density);
                }

                foreach (int hertz in lines.Keys.Where(hertz => hertz + NeighbourHz < density.Length).ToArray())
                {
                    lines[hertz] +=
                        density[hertz] > 10 * Math.Max(density[hertz - NeighbourHz], density[hertz + NeighbourHz])
                            ? 1
                            : 0;
                }
            });
        }

        (int mains, int count) = lines.MaxBy(line => line.Value);
        return new DisplayFilter(20 * count > Probes * reader.Traces.Count ? mains : null);
    }

    /// <summary>Filters in place. A sample that is not finite becomes NaN, and spoils no other.</summary>
    public void Apply(Span<double> samples, double rateHz)
    {
        for (int start = 0, end; start < samples.Length; start = end + 1)
        {
            for (end = start; end < samples.Length && double.IsFinite(samples[end]); )
            {
                end++;
            }

            if (end > start)
            {
                ApplyToFinite(samples[start..end], rateHz);
            }

            if (end < samples.Length)
            {
                samples[end] = double.NaN;
            }
        }
    }

    private void ApplyToFinite(Span<double> samples, double rateHz)
    {
        Butterworth.HighPass(1, LowCutHz, rateHz).Start(settled: true).Process(samples);
        if (NotchHz is { } hertz && hertz + NotchHalfWidthHz < rateHz / 2 && samples.Length > rateHz / 2)
        {
            using var hum = new Rented<double>(samples.Length);
            Butterworth
                .BandPass(2, hertz - NotchHalfWidthHz, hertz + NotchHalfWidthHz, rateHz)
                .FilterZeroPhase(samples, hum.Span);
            TensorPrimitives.Subtract(samples, hum.Span, samples);
        }
    }
}
