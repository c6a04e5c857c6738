using System.Numerics.Tensors;
using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>The filters of an EEG machine's display. A frequency of 0 turns its filter off.</summary>
/// <param name="LowCutHz">Of a high-pass of the first order.</param>
/// <param name="HighCutHz">Of a Butterworth low-pass of the second order.</param>
/// <param name="NotchHz">The mains frequency.</param>
internal sealed record DisplayFilter(double LowCutHz, double HighCutHz, double NotchHz)
{
    private const double UsualLowCutHz = 0.5;
    private const double NotchHalfWidthHz = 2;
    private const int Probes = 24;
    private const int ProbeSeconds = 4;
    private const int ProbedTraces = 24;
    private const int NeighbourHz = 4;

    private static readonly int[] MainsHz = [50, 60];

    /// <summary>The time on each side of a page in which the filters settle.</summary>
    public double MarginSeconds => LowCutHz is > 0 and < UsualLowCutHz ? 10 : 3;

    /// <summary>
    /// The usual low cut, and a notch if over a twentieth of some pieces from all of the recording have hum. There is
    /// no high cut, which would blunt spikes.
    /// </summary>
    public static DisplayFilter For(DisplayReader reader, double durationSeconds)
    {
        int[] traces = reader.Montage.Sample(trace => trace.IsEeg, ProbedTraces);
        Dictionary<int, int> piecesWithHum = MainsHz.ToDictionary(hertz => hertz, _ => 0);
        for (int probe = 0; probe < Probes; probe++)
        {
            double start = Math.Max(0, durationSeconds - ProbeSeconds) * probe / (Probes - 1);
            reader.Read(traces, new Interval(start, start + ProbeSeconds), piece =>
            {
                double[] density = DensityByHertz(piece);
                foreach (int hertz in MainsHz.Where(hertz => HasLine(density, hertz)))
                {
                    piecesWithHum[hertz]++;
                }
            });
        }

        (int mainsHz, int count) = piecesWithHum.MaxBy(pair => pair.Value);
        return new DisplayFilter(UsualLowCutHz, HighCutHz: 0, 20 * count > Probes * traces.Length ? mainsHz : 0);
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
        if (segment >= 2 * MainsHz[0] && piece.Samples.Length >= segment)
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

        double nyquistHz = rateHz / 2;
        if (LowCutHz > 0 && LowCutHz < nyquistHz)
        {
            Butterworth.HighPass(1, LowCutHz, rateHz).Start(settled: true).Process(samples);
        }

        if (HighCutHz > 0 && HighCutHz < nyquistHz)
        {
            Butterworth.LowPass(2, HighCutHz, rateHz).Start(settled: true).Process(samples);
        }

        if (NotchHz > NotchHalfWidthHz && NotchHz + NotchHalfWidthHz < nyquistHz && samples.Length > rateHz / 2)
        {
            using var hum = new Rented<double>(samples.Length);
            Butterworth
                .BandPass(2, NotchHz - NotchHalfWidthHz, NotchHz + NotchHalfWidthHz, rateHz)
                .FilterZeroPhase(samples, hum.Span);
            TensorPrimitives.Subtract(samples, hum.Span, samples);
        }
    }
}
