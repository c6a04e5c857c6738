namespace Ictus.Signals;

/// <summary>
/// Checks the channels that are taken for EEG only because nothing says otherwise: against the labels of the other
/// channels, and against their own values. A stated kind and a named electrode are never changed.
/// </summary>
internal static class KindCheck
{
    private const int LeastElectrodes = 2;
    private const int FewChannels = 3;
    private const int MostLevels = 3;
    private const int MinSamples = 64;

    /// <summary>The recording with those channels marked as other signals; itself if there are none.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="excluded">Names of channels that the user leaves out, which need no warning.</param>
    public static Recording Apply(Recording recording, IReadOnlyList<string> excluded)
    {
        MontageChannel[] eeg = Array.FindAll(MontageChannel.AllOf(recording.Channels), one =>
            one.Channel.Kind == ChannelKind.Eeg
        );
        MontageChannel[] unsure = Array.FindAll(eeg, one => one is { Name: null, Channel.IsKindStated: false });
        if (unsure.Length == 0 || eeg.Length == 1)
        {
            return recording;
        }

        bool namesElectrodes = eeg.Count(one => one is { Name: not null, IsAtEar: false }) >= LeastElectrodes;
        MontageChannel[] strangers = namesElectrodes ? Array.FindAll(unsure, one => !IsNamedLikeEeg(one)) : [];
        MontageChannel[] counters = NonSignals(recording, [.. unsure.Except(strangers)], [.. eeg.Except(strangers)]);

        var warnings = new List<Diagnostic>();
        string[] names =
        [
            .. excluded.SelectMany(text => Excerpt.SplitList(text, recording)).Select(name => name.Trim()),
        ];
        void Warn(MontageChannel[] channels, string reason)
        {
            MontageChannel[] kept = Array.FindAll(channels, one =>
                !names.Contains(one.Label, StringComparer.OrdinalIgnoreCase)
            );
            if (kept.Length > 0)
            {
                MessageText what = $"{reason}; taken not to be EEG ({Mention.Channel} chooses channels)";
                warnings.Add(
                    MontageChannel.Describe(DiagnosticCodes.KindGuessed, kept, what).In(recording.Name).AsGuess()
                );
            }
        }

        Warn(strangers, "no electrode's name, while other channels have one");
        Warn(counters, "the values only rise, or are two or three whole numbers");
        Channel[] channels = [.. recording.Channels];
        foreach (MontageChannel other in strangers.Concat(counters))
        {
            channels[other.Index] = channels[other.Index] with { Kind = ChannelKind.Other };
        }

        return DescribedRecording.Of(recording, channels, warnings);
    }

    private static bool IsNamedLikeEeg(MontageChannel channel)
    {
        string label = channel.Channel.Label.Trim().ToUpperInvariant();
        bool hasWord = label
            .Zip(label.Skip(1))
            .Any(pair => char.IsLetter(pair.First) && char.IsLetterOrDigit(pair.Second));
        bool isUnnamed = !hasWord || ContactLabel.Parse(label) is { Shaft: "CH" };
        if (isUnnamed || channel.Channel.Site != ChannelSite.Scalp || label.Contains("EEG", StringComparison.Ordinal))
        {
            return true;
        }

        // What follows a dash is the reference, which an eye lead such as E1-M2 shares with the EEG.
        string active = new([.. label.TakeWhile(c => c != '-').Select(c => char.IsLetterOrDigit(c) ? c : ' ')]);
        return active.Split(' ', StringSplitOptions.RemoveEmptyEntries).Any(IsPosition);
    }

    /// <summary>Whether a word is built as the places of the 10-5 system are, or names a basal electrode.</summary>
    private static bool IsPosition(string word)
    {
        string whole = word.EndsWith('H') ? word[..^1] : word;
        string row = whole.EndsWith('Z') ? whole[..^1] : whole.TrimEnd([.. "0123456789"]);
        bool isRow = row.Length is >= 1 and <= 3 && row.All("AFCTPOIN".Contains);
        return whole.Length - row.Length is 1 or 2 && (isRow || row is "SP" or "CB" or "ZY" or "PG");
    }

    // Labels and times come in a few channels beside the signals. A file that is mostly ramps holds test patterns.
    private static MontageChannel[] NonSignals(Recording recording, MontageChannel[] unsure, MontageChannel[] eeg)
    {
        MontageChannel[] found = WithoutWaves(recording, unsure, one => one.IsLabelsOrTimes);
        if (found.Length == 0)
        {
            return [];
        }

        int signals = eeg.Length - WithoutWaves(recording, eeg, _ => true).Length;
        return signals > 0 && found.Length <= Math.Max(FewChannels, signals) ? found : [];
    }

    /// <summary>
    /// The channels that show no wave wherever they are looked at, and whose values meet a condition.
    /// </summary>
    private static MontageChannel[] WithoutWaves(
        Recording recording,
        MontageChannel[] channels,
        Predicate<Values> condition
    )
    {
        List<Values> open = [.. channels.Select(channel => new Values(channel))];
        foreach (double place in channels.Length == 0 ? [] : SampleProbes.Places(recording, channels[0].Index))
        {
            double[][] runs = SampleProbes.Read(recording, [.. open.Select(one => one.Channel.Index)], place);
            foreach ((Values values, double[] run) in open.Zip(runs))
            {
                values.Add(run);
            }

            open.RemoveAll(values => values.HasWaves);
        }

        return [.. open.FindAll(condition).Select(values => values.Channel)];
    }

    /// <summary>What the samples of a channel have shown so far.</summary>
    private sealed class Values(MontageChannel channel)
    {
        private readonly HashSet<double> levels = [];
        private bool falls;
        private int count;

        public MontageChannel Channel => channel;

        public bool HasWaves => falls && !HasFewLevels;

        // A constant channel may be an electrode that came off, so it stays EEG and is reported as flat.
        public bool IsLabelsOrTimes => count >= MinSamples && levels.Count > 1 && !HasWaves;

        private bool HasFewLevels => levels.Count <= MostLevels && levels.All(IsWhole);

        public void Add(double[] run)
        {
            count += run.Length;
            for (int i = 0; i < run.Length; i++)
            {
                falls |= i > 0 && !(run[i] >= run[i - 1]);
                if (levels.Count <= MostLevels)
                {
                    levels.Add(run[i]);
                }
            }
        }

        // Scaling in an EDF header leaves a whole number a little off.
        private static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) < 1e-3;
    }
}
