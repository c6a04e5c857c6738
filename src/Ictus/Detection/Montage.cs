using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>The traces in which seizures are looked for: the longitudinal bipolar pairs ("double banana") as far as the electrodes allow.</summary>
internal sealed class Montage
{
    /// <summary>Slower channels cannot hold the rhythms of a seizure.</summary>
    public const double LeastRateHz = 50;

    private const double MostRateHz = 100_000;

    // With this many pairs the head is covered, and channels that are in none add little but artefacts.
    private const int EnoughPairs = 8;

    // Left before right and temporal before parasagittal, the midline last.
    private static readonly string[][] Chains =
    [
        ["Fp1", "F7", "T7", "P7", "O1"],
        ["Fp2", "F8", "T8", "P8", "O2"],
        ["Fp1", "F3", "C3", "P3", "O1"],
        ["Fp2", "F4", "C4", "P4", "O2"],
        ["Fz", "Cz", "Pz"],
    ];

    private Montage(IReadOnlyList<Derivation> derivations, IReadOnlyList<string> warnings) =>
        (Derivations, Warnings) = (derivations, warnings);

    /// <summary>The traces in the usual clinical order; none if no channel holds EEG.</summary>
    public IReadOnlyList<Derivation> Derivations { get; }

    /// <summary>What was assumed or left out.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Forms the montage of the channels with the indices <paramref name="chosen"/>, which are all used, or else of those that hold EEG.</summary>
    public static Montage Of(IReadOnlyList<Channel> channels, IReadOnlyList<int>? chosen = null)
    {
        var warnings = new List<string>();
        Input[] all = Inputs(channels),
            inputs = [.. Usable(channels, chosen, warnings).Select(i => all[i])];
        List<Derivation> derivations = [.. Pairs(inputs)];
        Input[] rest =
        [
            .. inputs.Where(input => !derivations.Any(pair => pair.Plus == input.Index || pair.Minus == input.Index)),
        ];
        Input[] known = [.. rest.Where(input => input.Name is not null)],
            unknown = [.. rest.Where(input => input.Name is null)];
        bool needsMore = derivations.Count < EnoughPairs;

        // CHB-MIT holds some pairs twice, once reversed.
        HashSet<string> pairs = [.. inputs.Except(rest).Select(input => input.Key)];
        Input[] singles =
        [
            .. known.Where(input =>
                chosen is not null || ((needsMore || (input.IsBipolar && !input.IsAtEar)) && pairs.Add(input.Key))
            ),
        ];
        Warn(
            warnings,
            singles.Where(input => !input.IsBipolar),
            "no neighbour to form a bipolar pair with; used as recorded"
        );
        if (chosen is not null || (needsMore && unknown.Length > inputs.Length - unknown.Length))
        {
            Warn(warnings, unknown, "not known as electrodes of the 10-20 system; used as recorded");
            singles = [.. singles.Concat(unknown).OrderBy(input => input.Index)];
        }
        else
        {
            IEnumerable<Input> unused = rest.Where(input => !input.IsAtEar && !pairs.Contains(input.Key));
            Warn(
                warnings,
                unused,
                "in none of the longitudinal pairs of the 10-20 system; left out (--channel chooses channels)"
            );
        }

        derivations.AddRange(singles.Select(input => new Derivation(input.Label, input.Index, null, Chains.Length)));
        Warn(
            warnings,
            inputs.Where(input =>
                input.Channel.MicrovoltsPerUnit is null && derivations.Any(used => used.Plus == input.Index)
            ),
            "no unit of voltage; taken to be in µV"
        );
        return new Montage(derivations, warnings);
    }

    /// <summary>The montage of a recording that is to be searched, which must have one. Its warnings go to <paramref name="run"/>.</summary>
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
                Invariant(
                    $"{name} has no EEG channel that is sampled at {LeastRateHz} Hz or more. If one of its {channels.Count} channels is EEG, choose it with --channel."
                )
            );
        }

        if (montage.Derivations.Any(derivation => channels[derivation.Plus].RateHz is not <= MostRateHz))
        {
            throw new InputException(
                channels.Any(channel => channel.RateHz is null)
                    ? $"{name}: the sampling rate is not known. Give it with --rate HZ."
                    : Invariant($"{name}: the sampling rate is above the limit of {MostRateHz} Hz for detection.")
            );
        }

        foreach (string warning in montage.Warnings)
        {
            run.Warn($"{name}: {warning}");
        }

        return montage;
    }

    /// <summary>The channels that <paramref name="names"/> ask for. A pair that is not recorded stands for its two electrodes.</summary>
    public static int[]? Choose(Recording recording, IReadOnlyList<string>? names)
    {
        Input[] all = Inputs(recording.Channels);
        Input? Alone(string electrode) => Array.Find(all, input => input.IsReferential(electrode));
        int[]? Formed(ElectrodeLabel pair) =>
            Array.Exists(all, input => input.Name == pair) ? null
            : Array.Find(all, input => input.Key == Input.KeyOf(pair.Electrode, pair.Reference)) is { } reversed
                ? [reversed.Index]
            : (Alone(pair.Electrode), Alone(pair.Reference)) is ({ } plus, { } minus) ? [plus.Index, minus.Index]
            : null;
        return names
            ?.SelectMany(name =>
                (ElectrodeLabel.Parse(name) is { IsBipolar: true } pair ? Formed(pair) : null)
                ?? [recording.IndexOf(name)]
            )
            .ToArray();
    }

    // Fp1-Cz, Fp2-Cz, F3-Cz and so on are named like pairs, but are a referential recording.
    private static Input[] Inputs(IReadOnlyList<Channel> channels)
    {
        Input[] inputs =
        [
            .. channels.Select((channel, i) => new Input(i, channel, ElectrodeLabel.Parse(channel.Label))),
        ];
        Input[] named = [.. inputs.Where(input => input.Name is not null)];
        string? common = named
            .Where(input => input.IsBipolar)
            .CountBy(input => input.Name!.Value.Reference)
            .FirstOrDefault(use => use.Value > Math.Max(3, named.Length / 2))
            .Key;
        return
        [
            .. inputs.Select(input =>
                input with
                {
                    HasCommonReference = common is not null && input.Name?.Reference == common,
                }
            ),
        ];
    }

    private static int[] Usable(IReadOnlyList<Channel> channels, IReadOnlyList<int>? chosen, List<string> warnings)
    {
        int[] eeg =
        [
            .. chosen?.Distinct()
                ?? Enumerable.Range(0, channels.Count).Where(i => channels[i].Kind == ChannelKind.Eeg),
        ];
        int[] slow = [.. eeg.Where(i => channels[i].RateHz < LeastRateHz)];
        Warn(
            warnings,
            slow.Select(i => new Input(i, channels[i], null)),
            Invariant($"sampled at under {LeastRateHz} Hz; left out")
        );
        return [.. eeg.Except(slow)];
    }

    private static IEnumerable<Derivation> Pairs(Input[] inputs)
    {
        foreach ((int chain, string[] electrodes) in Chains.Index())
        {
            foreach ((string front, string back) in electrodes.Zip(electrodes.Skip(1)))
            {
                Derivation? recorded = inputs
                    .Where(input => input.Key == Input.KeyOf(front, back))
                    .Select(input => new Derivation(input.Label, input.Index, null, chain))
                    .FirstOrDefault();
                Derivation? formed = (
                    from plus in inputs
                    where plus.IsReferential(front)
                    from minus in inputs
                    where
                        minus.IsReferential(back)
                        && (minus.Channel.RateHz, minus.Channel.SampleCount)
                            == (plus.Channel.RateHz, plus.Channel.SampleCount)
                    select new Derivation($"{front}-{back}", plus.Index, minus.Index, chain)
                ).FirstOrDefault();
                if ((recorded ?? formed) is { } pair)
                {
                    yield return pair;
                }
            }
        }
    }

    private static void Warn(List<string> warnings, IEnumerable<Input> inputs, string what)
    {
        const int Shown = 4;
        string[] labels = [.. inputs.Select(input => $"\"{input.Label}\"")];
        if (labels.Length > 0)
        {
            string more = labels.Length > Shown ? Invariant($" and {labels.Length - Shown} more") : "";
            warnings.Add(
                $"{(labels.Length == 1 ? "channel" : "channels")} {string.Join(", ", labels.Take(Shown))}{more}: {what}."
            );
        }
    }

    private sealed record Input(int Index, Channel Channel, ElectrodeLabel? Name)
    {
        public string Label => Channel.Label.Trim() is { Length: > 0 } label ? label : Invariant($"{Index + 1}");

        public bool HasCommonReference { get; init; }

        public bool IsBipolar => Name is { IsBipolar: true } && !HasCommonReference;

        public bool IsAtEar => Name is { Electrode: "A1" or "A2" or "M1" or "M2" };

        /// <summary>The same for two channels that show the same thing, whatever their polarity.</summary>
        public string Key =>
            Name is not { } name ? Label
            : name.IsBipolar ? KeyOf(name.Electrode, name.Reference)
            : name.Electrode;

        public static string KeyOf(string one, string other) =>
            string.CompareOrdinal(one, other) < 0 ? $"{one}-{other}" : $"{other}-{one}";

        public bool IsReferential(string electrode) => !IsBipolar && Name?.Electrode == electrode;
    }
}
