namespace Ictus;

public static partial class DiagnosticCodes
{
    /// <summary>No part of a recording could be read, so nothing is known of its seizures.</summary>
    public const string NothingSearched = "nothing-searched";
}
