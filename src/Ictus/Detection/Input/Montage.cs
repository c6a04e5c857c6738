using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// The traces that are searched: the <see cref="LongitudinalPairs"/>, as far as the electrodes allow.
/// </summary>
internal sealed class Montage
{
    /// <summary>Slower channels cannot hold the rhythms of a seizure.</summary>
    public const double LeastRateHz = 50;

    private const double MostRateHz = 100_000;

    // With this many pairs the head is covered, and channels that are in none add little but artefacts.
    private const int EnoughPairs = 8;
    private const int LabelsShown = 4;

    private readonly List<Derivation> derivations = [];
    private readonly List<Diagnostic> warnings = [];

    private Montage(IReadOnlyList<Channel> channels, IReadOnlyList<int>? chosen)
    {
        MontageChannel[] usable = Usable(channels, chosen);
        derivations.AddRange(LongitudinalPairs.Of(usable));
        foreach (MontageChannel single in Singles(usable, areChosen: chosen is not null))
        {
            derivations.Add(new Derivation(single.Label, single.Index, null, LongitudinalPairs.Chains.Count));
        }

        IEnumerable<MontageChannel> used = usable.Where(input => derivations.Any(trace => trace.Plus == input.Index));
        Warn(
            DiagnosticCodes.MicrovoltsAssumed,
            used.Where(input => input.Channel.MicrovoltsPerUnit is null),
            "no unit of voltage; taken to be in µV"
        );
    }

    /// <summary>The traces in the usual clinical order; none if no channel holds EEG.</summary>
    public IReadOnlyList<Derivation> Derivations => derivations;

    /// <summary>What was assumed or left out.</summary>
    public IReadOnlyList<Diagnostic> Warnings => warnings;

    private static Mention ChannelOption => new("channel", "DetectOptions.Channels");

    /// <summary>
    /// The montage of the <paramref name="chosen"/> channels, all of them, or else of those with EEG.
    /// </summary>
    public static Montage Of(IReadOnlyList<Channel> channels, IReadOnlyList<int>? chosen = null) =>
        new(channels, chosen);

    /// <summary>The montage of a recording that is to be searched, which must have one.</summary>
    public static Montage ToSearch(
        string name,
        IReadOnlyList<Channel> channels,
        IReadOnlyList<int>? chosen,
        RunOptions run
    )
    {
        Montage montage = Of(channels, chosen);
        if (montage.Derivations.Count == 0)
        {
            throw new InputException(
                DiagnosticCodes.NoEeg,
                name,
                $"{name} has no EEG channel that is sampled at {LeastRateHz} Hz or more. "
                    + $"If one of its {channels.Count} channels is EEG, choose it with {ChannelOption}."
            );
        }

        if (montage.Derivations.Any(derivation => channels[derivation.Plus].RateHz is null))
        {
            throw new InputException(
                DiagnosticCodes.RateUnknown,
                name,
                $"{name}: the sampling rate is not known. Give it with {Mention.Rate}."
            );
        }

        if (montage.Derivations.Any(derivation => channels[derivation.Plus].RateHz is not <= MostRateHz))
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                name,
                $"{name}: the sampling rate is above the limit of {MostRateHz} Hz for detection."
            );
        }

        montage.warnings.ForEach(warning => run.Warn(warning.In(name)));
        return montage;
    }

    /// <summary>The channels that <paramref name="names"/> ask for. A pair not recorded means its electrodes.</summary>
    public static int[]? Choose(Recording recording, IReadOnlyList<string>? names)
    {
        MontageChannel[] all = MontageChannel.AllOf(recording.Channels);
        return names?.SelectMany(name => ChannelsOfPair(all, name) ?? [recording.IndexOf(name)]).ToArray();
    }

    // Null if the name is no pair, is recorded just so, or cannot be formed.
    private static int[]? ChannelsOfPair(MontageChannel[] all, string name)
    {
        if (ElectrodeLabel.Parse(name) is not { IsBipolar: true } pair || all.Any(input => input.Name == pair))
        {
            return null;
        }

        if (Array.Find(all, input => input.Key == MontageChannel.KeyOf(pair.Electrode, pair.Reference)) is { } reversed)
        {
            return [reversed.Index];
        }

        MontageChannel? plus = Array.Find(all, input => input.IsReferential(pair.Electrode));
        MontageChannel? minus = Array.Find(all, input => input.IsReferential(pair.Reference));
        return plus is null || minus is null ? null : [plus.Index, minus.Index];
    }

    private MontageChannel[] Usable(IReadOnlyList<Channel> channels, IReadOnlyList<int>? chosen)
    {
        MontageChannel[] all = MontageChannel.AllOf(channels);
        MontageChannel[] eeg = chosen is null
            ? Array.FindAll(all, input => input.Channel.Kind == ChannelKind.Eeg)
            : [.. chosen.Distinct().Select(i => all[i])];
        MontageChannel[] slow = Array.FindAll(eeg, input => input.Channel.RateHz < LeastRateHz);
        Warn(DiagnosticCodes.ChannelsTooSlow, slow, $"sampled at under {LeastRateHz} Hz; left out");
        return [.. eeg.Except(slow)];
    }

    // The channels that are in no longitudinal pair, and are searched as they were recorded.
    private MontageChannel[] Singles(MontageChannel[] usable, bool areChosen)
    {
        MontageChannel[] rest = Array.FindAll(usable, input =>
            !derivations.Any(pair => pair.Plus == input.Index || pair.Minus == input.Index)
        );
        bool needsMore = derivations.Count < EnoughPairs;

        // CHB-MIT holds some pairs twice, once reversed.
        HashSet<string> searched = [.. usable.Except(rest).Select(input => input.Key)];
        var singles = new List<MontageChannel>();
        foreach (MontageChannel known in rest.Where(input => input.Name is not null))
        {
            bool isUseful = needsMore || (known.IsBipolar && !known.IsAtEar);
            if (areChosen || (isUseful && searched.Add(known.Key)))
            {
                singles.Add(known);
            }
        }

        Warn(
            DiagnosticCodes.ChannelsUnpaired,
            singles.Where(input => !input.IsBipolar),
            "no neighbour to form a bipolar pair with; used as recorded"
        );

        MontageChannel[] unknown = Array.FindAll(rest, input => input.Name is null);
        if (areChosen || (needsMore && 2 * unknown.Length > usable.Length))
        {
            Warn(
                DiagnosticCodes.ChannelsUnknown,
                unknown,
                "not known as electrodes of the 10-20 system; used as recorded"
            );
            return [.. singles.Concat(unknown).OrderBy(input => input.Index)];
        }

        Warn(
            DiagnosticCodes.ChannelsLeftOut,
            rest.Where(input => !input.IsAtEar && !searched.Contains(input.Key)),
            $"in none of the longitudinal pairs of the 10-20 system; left out ({ChannelOption} chooses channels)"
        );
        return [.. singles];
    }

    private void Warn(string code, IEnumerable<MontageChannel> inputs, MessageText what)
    {
        string[] labels = [.. inputs.Select(input => $"\"{input.Label}\"")];
        if (labels.Length == 0)
        {
            return;
        }

        string noun = labels.Length == 1 ? "channel" : "channels";
        string shown = string.Join(", ", labels.Take(LabelsShown));
        string more = labels.Length > LabelsShown ? Invariant($" and {labels.Length - LabelsShown} more") : "";
        warnings.Add(new Diagnostic(code, null, $"{noun} {shown}{more}: {what}."));
    }
}
