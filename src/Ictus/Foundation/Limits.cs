namespace Ictus;

/// <summary>The sizes past which input is refused, before any memory is reserved for it.</summary>
internal static class Limits
{
    public const int Channels = 4096;
    public const int SamplesHeld = 500_000_000;
    public const long UnpackedBytes = 4L << 30;
    public const int ArchiveDepth = 2;
    public const int QuadraticEntropySamples = 1_000_000;
    public const int JsonBytes = 256 << 20;
    public const int JsonDepth = 64;

    /// <summary>Refuses to hold too many values of <paramref name="what"/> at once.</summary>
    public static void CheckSamplesHeld(double samples, string what, MessageText? advice = null, string? path = null)
    {
        if (samples > SamplesHeld)
        {
            advice ??= $"Take a part of it with {Mention.From} and {Mention.To}, or use {Mention.Window}.";
            throw new InputException(
                DiagnosticCodes.PastLimit,
                path,
                $"{what} needs {samples:N0} samples in memory; the limit is 500 million. {advice}"
            );
        }
    }
}
