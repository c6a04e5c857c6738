namespace Ictus.Formats;

/// <summary>A file that holds only samples, whose layout a header in another file states.</summary>
/// <param name="start">Where its samples begin.</param>
/// <param name="scales">One for each channel.</param>
/// <param name="warnings">Those of the header.</param>
internal sealed class SampleFile(StoredNumbers start, IReadOnlyList<SampleScale> scales, WarningList warnings)
{
    // A recording that broke off is read as far as it goes. One that lacks nearly everything is not that recording.
    private const int MaxClaimRatio = 1000;

    /// <summary>The samples of each channel, if the header says.</summary>
    public long? StatedCount { get; init; }

    /// <summary>The bytes after the samples.</summary>
    public long TrailerBytes { get; init; }

    private string Path => start.Source.Name;

    private long DataBytes => Math.Max(0, start.Source.Length - start.Offset - TrailerBytes);

    /// <summary>Every whole frame that the file holds.</summary>
    /// <param name="frameSize">The numbers in a frame.</param>
    public SampleStore Multiplexed(int frameSize)
    {
        (long whole, long restBytes) = Math.DivRem(DataBytes, (long)frameSize * start.Type.Bytes);
        if (whole == 0 || StatedCount / MaxClaimRatio > whole)
        {
            throw CutShort(whole);
        }

        if (StatedCount is { } stated && stated != whole)
        {
            warnings.Add(
                DiagnosticCodes.LengthMismatch,
                $"the header gives {stated:N0} samples for each channel. {Path} holds {whole:N0}, which were read."
            );
        }
        else if (restBytes > 0)
        {
            warnings.Add(
                DiagnosticCodes.LengthMismatch,
                $"{Path} ends with {restBytes} bytes that are not a sample of every channel, and were left out."
            );
        }

        return new MultiplexedSamples([new FrameRun(start, whole)], frameSize, scales);
    }

    /// <summary>The channels one after another. With any other length, all but the first would be shifted.</summary>
    public SampleStore Vectorised()
    {
        (long whole, long restBytes) = Math.DivRem(DataBytes, (long)scales.Count * start.Type.Bytes);
        if (whole == 0 || (StatedCount ?? whole) != whole || (StatedCount is null && restBytes > 0))
        {
            throw CutShort(whole);
        }

        return new VectorisedSamples(start, whole, scales);
    }

    private InputException CutShort(long whole)
    {
        string claim = StatedCount is { } stated ? Invariant($"{stated:N0} samples") : "whole samples";
        return new InputException(
            DiagnosticCodes.Damaged,
            Path,
            $"{Path} should hold {claim} of {scales.Count} channels, but has room for {whole:N0}. "
                + $"It is cut short, or belongs to another header. Copy or export the recording again."
        );
    }
}
