namespace Ictus.Reports;

/// <summary>The codes of the warnings that reports give. All others are in <see cref="DiagnosticCodes"/>.</summary>
public static class ReportCodes
{
    /// <summary>A figure shows only the first of many signals.</summary>
    public const string SignalsLeftOut = "signals-left-out";
}
