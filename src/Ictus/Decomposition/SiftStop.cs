namespace Ictus.Decomposition;

/// <summary>When a mode has been sifted enough. Under either rule, sifting ends after 50 sifts at the latest.</summary>
public enum SiftStop
{
    /// <summary>
    /// The counts of extrema and zero crossings differ by at most one, and four sifts in a row have changed neither
    /// (Huang, Shen and Long 1999).
    /// </summary>
    SNumber,

    /// <summary>
    /// The energy of the change that a sift makes is below 0.2 of the energy before it (Huang's standard-deviation
    /// rule).
    /// </summary>
    Sd,
}
