using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>Lempel and Ziv's (1976) complexity of the sequence that says which samples are above the median.</summary>
internal sealed record LempelZiv : Feature
{
    // The automaton has two states of 20 bytes for each sample.
    private const int SamplesHeldForEach = 5;

    public override string Name => "lempel_ziv";

    public override string Summary => "Phrases in the sequence x > median, over N / log₂ N; about 1 for white noise.";

    internal override void CheckLength(long length) =>
        Limits.CheckSamplesHeld((double)length * SamplesHeldForEach, "The lempel_ziv of this signal");

    internal override FeatureValue Measure(Analysis analysis)
    {
        if (analysis.Length < 2)
        {
            return FeatureValue.TooShort;
        }

        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        // No sample lies between the two middle ones, so the lower of them splits the samples as the median does.
        double median = analysis.Ranking.Sorted[(analysis.Length - 1) / 2];
        return CountPhrases(analysis.Samples, median) * Math.Log2(analysis.Length) / analysis.Length;
    }

    /// <summary>A phrase ends at the first symbol that makes it unlike everything that starts earlier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountPhrases(ReadOnlySpan<double> x, double median)
    {
        using var automaton = new SuffixAutomaton(x.Length);
        foreach (double sample in x)
        {
            automaton.Append(sample > median ? 1 : 0);
        }

        int phrases = 0;
        int state = SuffixAutomaton.Start;
        for (int i = 0; i < x.Length; i++)
        {
            state = automaton.Next(state, x[i] > median ? 1 : 0);
            if (automaton.FirstEnd(state) == i)
            {
                phrases++;
                state = SuffixAutomaton.Start;
            }
        }

        return state == SuffixAutomaton.Start ? phrases : phrases + 1;
    }
}
