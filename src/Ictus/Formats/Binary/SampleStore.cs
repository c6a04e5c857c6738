namespace Ictus.Formats;

/// <summary>The samples of channels that share a rate, as plain numbers in a file.</summary>
internal abstract class SampleStore
{
    /// <summary>A block stays in the processor's cache while its channels are decoded.</summary>
    protected const int BlockBytes = 1 << 17;

    /// <summary>The samples of each channel.</summary>
    public abstract long SampleCount { get; }

    /// <summary>Whether the numbers are floating point, and so may be NaN or infinite.</summary>
    public abstract bool HoldsFloats { get; }

    /// <summary>Fills <paramref name="values"/> with scaled samples, which the caller has checked to exist.</summary>
    public abstract void Read(int channel, long firstSample, Span<double> values);

    /// <summary>The same for several channels, whose destinations have one length.</summary>
    public virtual void Read(ReadOnlySpan<int> channels, long firstSample, ReadOnlySpan<Memory<double>> destinations)
    {
        for (int i = 0; i < channels.Length; i++)
        {
            Read(channels[i], firstSample, destinations[i].Span);
        }
    }
}
