using System.Numerics.Tensors;
using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>
/// The filters of an EEG machine's display: a first-order low cut, and a notch if there is mains hum. There is no high
/// cut, which would blunt spikes.
/// </summary>
/// <param name="NotchHz">The mains frequency, or null for no notch.</param>
internal sealed record DisplayFilter(double? NotchHz)
{
    /// <summary>The time on each side of a page in which the filters settle.</summary>
    public const double MarginSeconds = 3;

    private const double LowCutHz = 0.5;
    private const double NotchHalfWidthHz = 2;
    private const int Probes = 24;
    private const int ProbeSeconds = 4;
    private const int NeighbourHz = 4;

    private static readonly int[] MainsHz = [50, 60];

    public string Description =>
        Invariant($"Low cut {LowCutHz} Hz, ") + (NotchHz is { } hertz ? Invariant($"notch {hertz} Hz") : "no notch");

    /// <summary>Probes the whole recording, and adds a notch if over a twentieth of the pieces have hum.</summary>
    public static DisplayFilter For(TraceReader reader, double durationSeconds)
    {
        Dictionary<int, int> piecesWithHum = MainsHz.ToDictionary(hertz => hertz, _ => 0);
        for (int probe = 0; probe < Probes; probe++)
        {
            double start = Math.Max(0, durationSeconds - ProbeSeconds) * probe / (Probes - 1);
            reader.Read(new Interval(start, start + ProbeSeconds), piece =>
            {
                double[] density = DensityByHertz(piece);
                foreach (int hertz in MainsHz.Where(hertz => HasLine(density, hertz)))
                {
                    piecesWithHum[hertz]++;
                }
            });
        }

        (int mainsHz, int count) = piecesWithHum.MaxBy(pair => pair.Value);
        return new DisplayFilter(20 * count > Probes * reader.TraceCount ? mainsHz : null);
    }

    /// <summary>Filters in place. A sample that is not finite becomes NaN, and does not affect the others.</summary>
    public void Apply(Span<double> samples, double rateHz)
    {
        int start = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            if (!double.IsFinite(samples[i]))
            {
                ApplyToFinite(samples[start..i], rateHz);
                samples[i] = double.NaN;
                start = i + 1;
            }
        }

        ApplyToFinite(samples[start..], rateHz);
    }

    /// <summary>With segments of one second, the index of a bin is its frequency.</summary>
    private static double[] DensityByHertz(TracePiece piece)
    {
        int segment = (int)Math.Round(piece.RateHz);
        double[] density = new double[(segment / 2) + 1];
        if (piece.Samples.Length >= segment)
        {
            Welch.Density(piece.Samples, piece.RateHz, segment, density);
        }

        return density;
    }

    /// <summary>Whether the density at a frequency is ten times that on both sides of it.</summary>
    private static bool HasLine(double[] density, int hertz) =>
        hertz + NeighbourHz < density.Length
        && density[hertz] > 10 * Math.Max(density[hertz - NeighbourHz], density[hertz + NeighbourHz]);

    private void ApplyToFinite(Span<double> samples, double rateHz)
    {
        if (samples.IsEmpty)
        {
            return;
        }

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
