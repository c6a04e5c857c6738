namespace Ictus.Decomposition;

/// <summary>
/// The filters of the empirical wavelet transform, whose squared gains add up to one. Frequencies are in cycles a
/// sample.
/// </summary>
internal sealed class MeyerBank : IEquatable<MeyerBank>
{
    private const double Nyquist = 0.5;

    private readonly double[] cuts;

    /// <summary>Makes the bands below each cut.</summary>
    /// <param name="cuts">Rising, above 0 and below the Nyquist frequency.</param>
    /// <param name="reachesNyquist">Whether what lies above the last cut is a band too.</param>
    public MeyerBank(double[] cuts, bool reachesNyquist)
    {
        this.cuts = cuts;
        Count = cuts.Length + (reachesNyquist ? 1 : 0);
        for (int i = 0; i < cuts.Length; i++)
        {
            double next = i + 1 < cuts.Length ? cuts[i + 1] : Nyquist;
            Lambda = Math.Min(Lambda, (next - cuts[i]) / (next + cuts[i]));
        }
    }

    public int Count { get; }

    public IReadOnlyList<double> Cuts => cuts;

    /// <summary>
    /// How far a transition reaches to either side, as a share of its cut: as far as it can without meeting the next.
    /// </summary>
    public double Lambda { get; } = 1;

    /// <summary>
    /// The distance in samples beyond which the signal changes a band by less than a millionth of its own size.
    /// An impulse response falls off with the fifth power of time, on the scale of the narrowest transition.
    /// </summary>
    public double Reach => cuts.Length == 0 ? 0 : 16 / (2 * Lambda * cuts[0]);

    /// <summary>The frequencies outside which a band's gain is zero.</summary>
    public (double From, double To) Support(int band)
    {
        double from = band == 0 ? 0 : (1 - Lambda) * cuts[band - 1];
        double to = band == cuts.Length ? Nyquist : (1 + Lambda) * cuts[band];
        return (from, to);
    }

    public double Gain(int band, double frequency)
    {
        double risingEdge = band == 0 ? 1 : Rise(TransitionPosition(cuts[band - 1], frequency));
        double fallingEdge = band == cuts.Length ? 1 : Rise(1 - TransitionPosition(cuts[band], frequency));
        return risingEdge * fallingEdge;
    }

    public bool Equals(MeyerBank? other) => other?.Count == Count && cuts.AsSpan().SequenceEqual(other.cuts);

    public override bool Equals(object? obj) => Equals(obj as MeyerBank);

    public override int GetHashCode() => HashCode.Combine(Count, Lambda, cuts.Sum());

    // sin(π/2 · β(y)). As β(1 − y) = 1 − β(y), the cosine of a falling edge is this read backwards.
    private static double Rise(double y) =>
        y switch
        {
            <= 0 => 0,
            >= 1 => 1,
            _ => double.SinPi(0.5 * y * y * y * y * (35 + (y * (-84 + (y * (70 - (20 * y))))))),
        };

    // 0 where the transition at a cut begins, 1 where it ends.
    private double TransitionPosition(double cut, double frequency) =>
        (frequency - ((1 - Lambda) * cut)) / (2 * Lambda * cut);
}
