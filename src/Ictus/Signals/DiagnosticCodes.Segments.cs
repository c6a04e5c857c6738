namespace Ictus;

// The codes of cutting recordings into segments.
public static partial class DiagnosticCodes
{
    /// <summary>The part of a recording that was asked for reaches past its end, or spans a gap.</summary>
    public const string InvalidExcerpt = "invalid-excerpt";
}
