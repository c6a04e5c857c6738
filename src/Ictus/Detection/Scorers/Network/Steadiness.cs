using System.Numerics.Tensors;
using Ictus.Dsp;

namespace Ictus.Detection;

/// <summary>
/// Tells the network whether a channel's main rhythm keeps its frequency. A seizure glides, while a tremor, a flutter
/// or a machine stays where it is for many seconds, which convolutions on the waveform learn only very slowly.
/// </summary>
internal sealed class Steadiness
{
    public const int Features = 16;

    private const double LowestHz = 1;
    private const double HighestHz = 24;

    // Peaks whose log frequencies differ by more are different rhythms, and by far less are the same.
    private const double OtherRhythm = 0.3;
    private const double SameFrequency = 0.04;
    private const int PeakReach = 2;

    // Each step is compared with those this many steps before and after it.
    private static readonly int[] Lags = [3, 6, 10];

    private readonly RealFft fft;
    private readonly double[] taper;
    private readonly double[] whitening;
    private readonly double[] tapered;
    private readonly double[] re;
    private readonly double[] im;
    private readonly int firstBin;
    private readonly double binHz;

    // The steps from the longest lag before `next` on.
    private readonly RowQueue<double> spectra;
    private readonly List<Peak> peaks = [];
    private int next;

    public Steadiness(InputSettings input)
    {
        int length = input.WindowSamples;
        fft = RealFft.Of(length);
        binHz = input.RateHz / length;
        firstBin = (int)Math.Ceiling(LowestHz / binHz);
        int bins = Math.Min(fft.Bins, (int)(HighestHz / binHz)) - firstBin;
        taper = [.. Enumerable.Range(0, length).Select(i => Math.Sin(Math.PI * (i + 0.5) / length))];

        // The power of EEG falls with frequency, so slow waves would hide every other peak.
        whitening = [.. Enumerable.Range(firstBin, bins).Select(bin => Math.Min(bin * binHz, 8))];
        tapered = new double[length];
        re = new double[fft.Bins];
        im = new double[fft.Bins];
        spectra = new RowQueue<double>(bins);
    }

    public void Add(ReadOnlySpan<double> window)
    {
        TensorPrimitives.Multiply(window, taper, tapered);
        fft.Forward(tapered, re, im);
        Span<double> power = spectra.Add();
        WindowSpectrum.SquaredMagnitude(re.AsSpan(firstBin), im.AsSpan(firstBin), power);
        TensorPrimitives.Multiply(power, whitening, power);
        peaks.Add(PeakOf(power));

        // Centred and of length 1, so that the product of two spectra is their correlation.
        TensorPrimitives.Subtract(power, TensorPrimitives.Sum<double>(power) / power.Length, power);
        TensorPrimitives.Multiply(power, 1 / (TensorPrimitives.Norm<double>(power) + 1e-30), power);
    }

    /// <summary>Whether the next step has its later neighbours, or will never get them.</summary>
    public bool IsReady(bool hasEnded) => next + (hasEnded ? 0 : Lags[^1]) < peaks.Count;

    /// <summary>Writes the features of the next step.</summary>
    public void Take(Span<float> features)
    {
        features.Clear();
        features[0] = (float)(2 * peaks[next].Share);
        features[1] = (float)(peaks[next].LogHz / 2);
        for (int i = 0; i < Lags.Length; i++)
        {
            Compare(Lags[i], features.Slice(2 + (4 * i), 4));
        }

        features[^2] = HasNeighbour(Lags[^2]) ? 0 : 1;
        features[^1] = HasNeighbour(Lags[^1]) ? 0 : 1;
        if (next < Lags[^1])
        {
            next++;
        }
        else
        {
            spectra.RemoveOldest();
            peaks.RemoveAt(0);
        }
    }

    /// <summary>The next window does not follow on from the last.</summary>
    public void Restart()
    {
        spectra.Clear();
        peaks.Clear();
        next = 0;
    }

    private bool HasNeighbour(int lag) => next >= lag || next + lag < peaks.Count;

    // Where only one side exists, it stands for both.
    private void Compare(int lag, Span<float> features)
    {
        if (!HasNeighbour(lag))
        {
            return;
        }

        int earlier = next >= lag ? next - lag : next;
        int later = next + lag < peaks.Count ? next : next - lag;
        (double likenessBefore, double glideBefore) = Change(earlier, earlier + lag);
        (double likenessAfter, double glideAfter) = Change(later, later + lag);

        double leastGlide = Math.Min(Math.Abs(glideBefore), Math.Abs(glideAfter)) / SameFrequency;
        double trend =
            (Math.Abs(glideBefore) < OtherRhythm ? glideBefore : 0)
            + (Math.Abs(glideAfter) < OtherRhythm ? glideAfter : 0);
        features[0] = (float)(2 * Math.Max(likenessBefore, likenessAfter));
        features[1] = (float)(2 * Math.Min(likenessBefore, likenessAfter));
        features[2] = (float)(2 / (1 + (leastGlide * leastGlide)));
        features[3] = (float)(trend / (4 * SameFrequency));
    }

    private (double Likeness, double Glide) Change(int from, int to) =>
        (TensorPrimitives.Dot<double>(spectra[from], spectra[to]), peaks[to].LogHz - peaks[from].LogHz);

    // Its frequency is the centre of the power around the highest bin.
    private Peak PeakOf(ReadOnlySpan<double> power)
    {
        int highest = Math.Max(0, power.IndexOf(TensorPrimitives.Max(power)));
        double sum = 0;
        double moment = 0;
        for (int bin = Math.Max(0, highest - PeakReach); bin <= Math.Min(power.Length - 1, highest + PeakReach); bin++)
        {
            sum += power[bin];
            moment += power[bin] * (firstBin + bin);
        }

        return new Peak(sum / TensorPrimitives.Sum(power), Math.Log(moment / sum * binHz));
    }

    private readonly record struct Peak(double Share, double LogHz);
}
