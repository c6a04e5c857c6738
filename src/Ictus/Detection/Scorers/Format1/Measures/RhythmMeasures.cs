using System.Numerics;
using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Detection;

/// <summary>How strong and how steady one EWT rhythm is.</summary>
internal sealed class RhythmMeasures<T>
    where T : unmanaged, ILanes<T>
{
    // The product of this many samples of an envelope neither overflows nor underflows.
    private const int ProductLength = 32;

    private readonly ColumnFft<T> fft;
    private readonly double[] gains;
    private readonly double[] frequenciesHz;
    private readonly int firstBin;
    private readonly int envelopeLength;

    public RhythmMeasures(WindowSpectrum spectrum, double[] allGains)
    {
        firstBin = Array.FindIndex(allGains, gain => gain > 1e-3);
        int lastBin = Array.FindLastIndex(allGains, gain => gain > 1e-3);
        gains = allGains[firstBin..(lastBin + 1)];
        frequenciesHz = [.. gains.Select((_, i) => (firstBin + i) * spectrum.BinHz)];
        envelopeLength = (int)Math.Max(32, BitOperations.RoundUpToPowerOf2((uint)gains.Length));
        fft = ColumnFft<T>.Of(envelopeLength);
    }

    /// <summary>The vectors that it needs in each working buffer.</summary>
    public int WorkLength => 2 * envelopeLength;

    /// <summary>Writes one value for each of <see cref="MeasureNames.OfRhythm"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(in WindowSpectra<T> spectra, T logTotalPower, Span<T> values)
    {
        ReadOnlySpan<ComplexLanes<T>> bins = spectra.Bins.Slice(firstBin, gains.Length);
        Span<ComplexLanes<T>> rhythm = spectra.Work.AsComplex()[..envelopeLength];
        T total = default;
        T moment = default;
        T squares = default;
        for (int i = 0; i < bins.Length; i++)
        {
            rhythm[i] = bins[i] * T.Broadcast(gains[i]);
            T power = WindowSpectrum.PowerOf(rhythm[i]);
            total += power;
            moment = T.MultiplyAdd(power, T.Broadcast(frequenciesHz[i]), moment);
            squares = T.MultiplyAdd(power, power, squares);
        }

        // Moved down to 0 Hz, the rhythm's analytic signal needs only a short transform, and its magnitude is the same.
        // A forward transform runs time backwards, which changes no mean.
        rhythm[bins.Length..].Clear();
        MeasureEnvelope(fft.Run(rhythm, spectra.Spare.AsComplex()[..envelopeLength]), out T variation, out T floor);

        T logPower = Logarithm.Of(total);
        T centreHz = moment / total;
        T concentration = Logarithm.Of(squares / (total * total));
        ReadOnlySpan<T> measured = [logPower, logPower - logTotalPower, centreHz, concentration, variation, floor];
        measured.CopyTo(values);
    }

    // The floor is the geometric mean: a blink or a spike hardly moves it, but a sustained rhythm does.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MeasureEnvelope(ReadOnlySpan<ComplexLanes<T>> analytic, out T variation, out T floor)
    {
        int faded = analytic.Length / 16;
        analytic = analytic[faded..^faded];
        T sum = default;
        T squares = default;
        T logs = default;
        for (int first = 0; first < analytic.Length; first += ProductLength)
        {
            T product = T.Broadcast(1);
            foreach (ComplexLanes<T> sample in analytic[first..Math.Min(first + ProductLength, analytic.Length)])
            {
                T square = WindowSpectrum.PowerOf(sample);
                T envelope = T.Sqrt(square);
                sum += envelope;
                squares += square;
                product *= envelope;
            }

            logs += Logarithm.Of(product);
        }

        T count = T.Broadcast(analytic.Length);
        variation = T.Sqrt(T.Max(default, (squares * count / (sum * sum)) - T.Broadcast(1)));
        floor = (logs + logs) / count;
    }
}
