using System.Numerics.Tensors;

namespace Ictus.Detection;

/// <summary>
/// Tells the network whether a channel's main rhythm keeps its frequency. A seizure glides, while a tremor, a flutter
/// or a machine stays where it is for many seconds, which convolutions on the waveform learn only very slowly.
/// </summary>
internal sealed class Steadiness(NetworkRecipe recipe)
{
    public const int Features = 16;

    // Peaks whose log frequencies differ by more are different rhythms, and by far less are the same.
    private const double OtherRhythm = 0.3;
    private const double SameFrequency = 0.04;

    // Each step is compared with those this many steps before and after it.
    private static readonly int[] Lags = [3, 6, 10];

    private readonly WindowBatch waiting = new(recipe.Input.WindowSamples, PeakSpectra.Lanes);

    // The steps from the longest lag before `next` on.
    private readonly RowQueue<double> spectra = new(recipe.PeakSpectra.Bins);
    private readonly List<SpectralPeak> peaks = [];
    private int next;

    /// <summary>Takes the next window. It counts after the next <see cref="Flush"/> at the latest.</summary>
    public void Add(ReadOnlySpan<double> window)
    {
        waiting.Add(window);
        if (waiting.IsFull)
        {
            Flush();
        }
    }

    /// <summary>Measures the windows that wait for a full batch.</summary>
    public void Flush()
    {
        if (waiting.Count > 0)
        {
            recipe.PeakSpectra.Measure(waiting, spectra, peaks);
            waiting.Clear();
        }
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
}
