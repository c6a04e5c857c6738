namespace Ictus.Formats;

/// <summary>
/// Collects the data buffers of a FIF recording, over all of its files. Equal buffers that follow each other become one
/// run, so that a long recording needs no more memory than a short one.
/// </summary>
internal sealed class FifBuffers
{
    private readonly List<FrameRun> runs = [];
    private readonly List<Pause> pauses = [];

    // Samples count from the start of the measurement here, and skipped ones count too.
    private double nextSample;
    private double endOfLastBuffer;
    private double skippedBuffers;

    public IReadOnlyList<FrameRun> Runs => runs;

    public IReadOnlyList<Pause> Pauses => pauses;

    /// <summary>The samples between the start of the measurement and the first stored one.</summary>
    public double FirstSample { get; private set; }

    public long SampleCount { get; private set; }

    public static bool AreIn(FifBlock block) =>
        block is FifBlock.RawData or FifBlock.ContinuousData or FifBlock.ShieldedRawData;

    /// <summary>Keeps what a tag of a block of data says.</summary>
    public void Take(FifTag tag, FifInfo info)
    {
        switch (tag.Kind)
        {
            case FifKind.BlockStart:
                info.Check();
                break;
            case FifKind.FirstSample:
                nextSample = tag.Integer();
                skippedBuffers = 0;
                break;
            case FifKind.SkippedBuffers:
                skippedBuffers += Math.Max(0, tag.Integer());
                break;
            case FifKind.SkippedSamples:
                nextSample += Math.Max(0, tag.Integer());
                break;
            case FifKind.DataBuffer when tag.Size > 0:
                AddBuffer(tag, info);
                break;
        }
    }

    private void AddBuffer(FifTag tag, FifInfo info)
    {
        if (tag.NumberType is not { } type)
        {
            throw new InputException(
                DiagnosticCodes.UnsupportedFormat,
                tag.Source.Name,
                $"{tag.Source.Name} holds complex or packed samples. Save their real part with MNE's raw.save."
            );
        }

        int frameBytes = info.ChannelCount * type.Bytes;
        (int frameCount, int rest) = Math.DivRem(tag.Size, frameBytes);
        if (rest > 0)
        {
            throw new CorruptDataException("a buffer does not hold whole samples of every channel");
        }

        nextSample += skippedBuffers * frameCount;
        skippedBuffers = 0;
        if (SampleCount == 0)
        {
            FirstSample = nextSample;
        }
        else if (nextSample > endOfLastBuffer)
        {
            pauses.Add(new Pause(SampleCount, (nextSample - endOfLastBuffer) / info.RateHz));
        }

        Append(new StoredNumbers(tag.Source, tag.Offset, type), frameCount, frameBytes);
        SampleCount += frameCount;
        nextSample += frameCount;
        endOfLastBuffer = nextSample;
    }

    private void Append(StoredNumbers start, int frameCount, int frameBytes)
    {
        if (
            runs is [.., var last]
            && frameCount == last.FramesPerBuffer
            && start == last.Start with { Offset = last.OffsetOf(last.FrameCount, frameBytes) }
        )
        {
            runs[^1] = last with { FrameCount = last.FrameCount + frameCount };
            return;
        }

        runs.Add(
            new FrameRun(start, frameCount) { FramesPerBuffer = frameCount, BytesBetweenBuffers = FifTag.HeaderBytes }
        );
    }
}
