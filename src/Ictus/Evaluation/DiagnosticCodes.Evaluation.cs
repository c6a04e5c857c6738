namespace Ictus;

public static partial class DiagnosticCodes
{
    /// <summary>The data are not those that a paper used, so it cannot be reproduced on them.</summary>
    public const string NotThePapersData = "not-the-papers-data";

    /// <summary>Some experiments of a paper are left out, because the data lack their classes.</summary>
    public const string ExperimentsLeftOut = "experiments-left-out";

    /// <summary>Segments that one recipe of a comparison could not use are left out for all recipes.</summary>
    public const string SegmentsLeftOutForAll = "segments-left-out-for-all";
}
