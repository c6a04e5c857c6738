using Ictus.Detection;
using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>A choice of traces that a reviewer can look at. The ECG, if there is one, is the last of each.</summary>
/// <param name="Name">What the page calls it.</param>
/// <param name="Traces">From the top of the page down.</param>
internal sealed record DisplayMontage(string Name, IReadOnlyList<DisplayTrace> Traces)
{
    private const int MinAveraged = 3;
    private const int EcgChain = -1;

    /// <summary>The channels whose mean is the reference of the average montage.</summary>
    public IReadOnlyList<int> Averaged { get; private init; } = [];

    /// <summary>
    /// Those of bipolar, average, referential and as recorded that the channels allow. The first is the nearest to what
    /// a detector searches.
    /// </summary>
    public static DisplayMontage[] AllOf(IReadOnlyList<Channel> channels)
    {
        MontageChannel[] usable = [.. MontageChannel.AllOf(channels).Where(input => IsDrawable(input.Channel))];
        MontageChannel[] electrodes = Electrodes(usable);
        IReadOnlyList<Derivation> searched = Montage.Of(channels).Derivations;
        DisplayMontage? bipolar = searched.Any(IsLongitudinal) ? Of(searched, channels) : Contacts(usable, channels);
        DisplayMontage?[] derived = [bipolar, Average(electrodes, channels), Referential(electrodes, channels)];
        var recorded = new DisplayMontage("As recorded", [.. usable.Select(AsRecorded)]);
        DisplayMontage?[] ordered = searched.Any(IsPair) ? [.. derived, recorded] : [recorded, .. derived];
        IEnumerable<DisplayMontage> montages = ordered.OfType<DisplayMontage>();
        return [.. AreContacts(searched) ? montages.Select(WithoutSides) : montages];
    }

    /// <summary>The traces that a detector has searched.</summary>
    public static DisplayMontage Of(IReadOnlyList<Derivation> searched, IReadOnlyList<Channel> channels)
    {
        IEnumerable<DisplayTrace> traces = searched.Select(pair => new DisplayTrace(
            pair.Label,
            new TraceSource(pair.Plus, pair.Minus),
            pair.Chain,
            DisplayTrace.RegionOf(pair.Label)
        ));
        DisplayMontage montage = WithEcg(searched.Any(IsPair) ? "Bipolar" : "As searched", traces, channels);
        return AreContacts(searched) ? WithoutSides(montage) : montage;
    }

    /// <summary>The indices of at most <paramref name="count"/> traces of a kind, evenly spread over them.</summary>
    public int[] Sample(Func<DisplayTrace, bool> isWanted, int count)
    {
        int[] all = [.. Enumerable.Range(0, Traces.Count).Where(index => isWanted(Traces[index]))];
        return all.Length <= count ? all : [.. Enumerable.Range(0, count).Select(i => all[i * all.Length / count])];
    }

    private static bool IsLongitudinal(Derivation pair) => pair.Chain < LongitudinalPairs.Chains.Count;

    private static bool IsPair(Derivation trace) => trace.Minus is not null || IsLongitudinal(trace);

    private static bool AreContacts(IReadOnlyList<Derivation> traces) =>
        traces.Any(IsPair) && !traces.Any(IsLongitudinal);

    // The contacts C3 and C4 of a depth electrode are neighbours, and not on the two sides of the head.
    private static DisplayMontage WithoutSides(DisplayMontage montage) =>
        montage with
        {
            Traces =
            [
                .. montage.Traces.Select(trace => trace.IsEeg ? trace with { Region = TraceRegion.Middle } : trace),
            ],
        };

    private static bool IsDrawable(Channel channel) =>
        channel is { Kind: not ChannelKind.Placeholder, RateHz: > 0, SampleCount: > 0 };

    private static bool IsEcg(Channel channel) =>
        channel.Kind == ChannelKind.Other
        && (
            channel.Label.Contains("ECG", StringComparison.OrdinalIgnoreCase)
            || channel.Label.Contains("EKG", StringComparison.OrdinalIgnoreCase)
        );

    private static DisplayTrace AsRecorded(MontageChannel input)
    {
        TraceRegion other = IsEcg(input.Channel) ? TraceRegion.Ecg : TraceRegion.Other;
        bool isEeg = input.Channel.Kind == ChannelKind.Eeg;
        return new DisplayTrace(
            input.Label,
            new TraceSource(input.Index),
            isEeg ? 0 : EcgChain,
            isEeg ? DisplayTrace.RegionOf(input.Label) : other
        );
    }

    private static DisplayMontage WithEcg(string name, IEnumerable<DisplayTrace> eeg, IReadOnlyList<Channel> channels)
    {
        IEnumerable<DisplayTrace> ecg = MontageChannel
            .AllOf(channels)
            .Where(input => IsDrawable(input.Channel) && IsEcg(input.Channel))
            .Select(AsRecorded)
            .Take(1);
        return new DisplayMontage(name, [.. eeg, .. ecg]);
    }

    /// <summary>The EEG channels with a common reference and the commonest rate, in the order of the chains.</summary>
    private static MontageChannel[] Electrodes(MontageChannel[] usable)
    {
        IEnumerable<MontageChannel> alike = usable
            .Where(input => input.Channel.Kind == ChannelKind.Eeg && !input.IsBipolar)
            .GroupBy(input => (input.Channel.RateHz, input.Channel.SampleCount))
            .MaxBy(group => group.Count())
            ?? Enumerable.Empty<MontageChannel>();
        return [.. alike.OrderBy(ChainOf).ThenBy(PlaceInChain)];
    }

    private static int ChainOf(MontageChannel input) =>
        LongitudinalPairs.Chains.TakeWhile(chain => !chain.Contains(input.Name?.Electrode)).Count();

    private static int PlaceInChain(MontageChannel input) =>
        Array.IndexOf(LongitudinalPairs.Chains.ElementAtOrDefault(ChainOf(input)) ?? [], input.Name?.Electrode);

    private static DisplayTrace Against(MontageChannel input, string reference, int? minus) =>
        new(
            $"{input.Name?.Electrode ?? input.Label}-{reference}",
            new TraceSource(input.Index, minus),
            ChainOf(input),
            DisplayTrace.RegionOf(input.Label)
        );

    /// <summary>Without the pairs of the scalp, bipolar means the neighbouring contacts of depth electrodes.</summary>
    private static DisplayMontage? Contacts(MontageChannel[] usable, IReadOnlyList<Channel> channels)
    {
        MontageChannel[] eeg = [.. usable.Where(input => input.Channel.Kind == ChannelKind.Eeg)];
        Derivation[] pairs = [.. ContactPairs.Of(eeg)];
        return 2 * pairs.Length > eeg.Length ? Of(pairs, channels) : null;
    }

    private static DisplayMontage? Average(MontageChannel[] electrodes, IReadOnlyList<Channel> channels)
    {
        // Among electrodes of the scalp, a channel with an unknown name is most likely a spare input.
        bool isScalp = 2 * electrodes.Count(input => input.Name is not null) > electrodes.Length;
        MontageChannel[] shown = [.. electrodes.Where(input => !input.IsAtEar && (!isScalp || input.Name is not null))];
        int[] averaged = [.. shown.Where(input => !input.Channel.IsBad).Select(input => input.Index)];
        if (averaged.Length < MinAveraged)
        {
            return null;
        }

        IEnumerable<DisplayTrace> traces = shown.Select(input =>
            Against(input, "Avg", null) with
            {
                IsAgainstAverage = true,
            }
        );
        return WithEcg("Average", traces, channels) with { Averaged = averaged };
    }

    /// <summary>Each side against its ear if both ears are recorded, and otherwise all against Cz.</summary>
    private static DisplayMontage? Referential(MontageChannel[] electrodes, IReadOnlyList<Channel> channels)
    {
        MontageChannel? Find(params string[] names) =>
            Array.Find(electrodes, input => !input.Channel.IsBad && names.Contains(input.Name?.Electrode));

        MontageChannel? left = Find("A1", "M1");
        MontageChannel? right = Find("A2", "M2");
        if (left is null || right is null)
        {
            left = Find("Cz");
            right = left;
        }

        if (left is null || right is null)
        {
            return null;
        }

        DisplayTrace[] traces =
        [
            .. from input in electrodes
            where input.Name is not null && input != left && input != right
            let reference = DisplayTrace.RegionOf(input.Label) == TraceRegion.Right ? right : left
            select Against(input, reference.Name!.Value.Electrode, reference.Index),
        ];
        return traces.Length == 0 ? null : WithEcg("Referential", traces, channels);
    }
}
