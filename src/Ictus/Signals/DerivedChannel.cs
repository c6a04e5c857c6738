namespace Ictus.Signals;

/// <summary>A channel of a <see cref="DerivedRecording"/>: one of its source, less the mean of some others.</summary>
/// <param name="Channel">Its description. The samples come in its unit.</param>
/// <param name="Plus">The index of a channel of the source; null for zero.</param>
/// <param name="Minus">The channels whose mean is subtracted, if any. They are sampled as it is.</param>
internal sealed record DerivedChannel(Channel Channel, int? Plus, int[] Minus)
{
    /// <summary>A channel of the source as it is.</summary>
    public static DerivedChannel Stored(Channel channel, int index) => new(channel, index, []);

    /// <summary>The difference of two channels of the source.</summary>
    public static DerivedChannel Pair(string label, MontageChannel plus, MontageChannel minus)
    {
        Channel pair = plus.Channel with
        {
            Label = label,
            Range = null,
            IsBad = plus.Channel.IsBad || minus.Channel.IsBad,
        };
        return new DerivedChannel(pair, plus.Index, [minus.Index]);
    }
}
