namespace Ictus.Signals;

/// <summary>Tells EEG from the other signals of a recording by their labels and units.</summary>
internal static class ChannelKinds
{
    // More than the axes of a motion sensor, or the sensors of one kind in a sleep study.
    private const int LeastContacts = 5;

    // Found anywhere in a word, as in VEOG, ECGL or DTRIG.
    private static readonly string[] Stems =
    [
        "ECG",
        "EKG",
        "EMG",
        "EOG",
        "TRIG",
        "STATUS",
        "PHOTIC",
        "PLETH",
        "ANNOTATION",
        "MARKER",
        "AIRFLOW",
        "THORA",
        "ABDO",
        "ACCEL",
        "GYRO",
        "TIMESTAMP",
    ];

    // Whole words once their digits are taken off. A recorder may have a numbered series of each of these.
    private static readonly string[] InputWords =
    [
        "STI",
        "STIM",
        "EVENT",
        "EVENTS",
        "MK",
        "MKR",
        "MARK",
        "SYNC",
        "DIG",
        "DC",
        "AUX",
        "MISC",
        "ERGO",
        "OTHER",
        "ANALOG",
        "DIGITAL",
        "USED",
        "UNUSED",
        "CQ",
        "EQ",
    ];

    // Whole words too, so that SpO2 is SPO. A long series of one is a shaft: HR1 to HR12 lie in the right hippocampus.
    private static readonly string[] SensorWords =
    [
        "COUNTER",
        "BATTERY",
        "PHOTO",
        "PHOT",
        "FLASH",
        "SPO",
        "SAO",
        "OSAT",
        "ETCO",
        "OXYGEN",
        "PULSE",
        "HR",
        "BPM",
        "PPG",
        "IBI",
        "BURSTS",
        "SUPPR",
        "VNS",
        "GSR",
        "EDA",
        "TEMP",
        "TEMPERATURE",
        "RESP",
        "RESPIRATION",
        "EFFORT",
        "FLOW",
        "NASAL",
        "CHEST",
        "THOR",
        "ABD",
        "SNORE",
        "SOUND",
        "LIGHT",
        "POSITION",
        "ACC",
        "CHIN",
        "LEG",
        "LOC",
        "ROC",
        "INTERPOLATED",
    ];

    private static readonly string[] OtherUnits =
    [
        "%",
        "BPM",
        "BOOLEAN",
        "DEGC",
        "\u00b0C",
        "MMHG",
        "CMH2O",
        "OHM",
        "KOHM",
        "LUX",
        "L/MIN",
        "T",
        "PT",
        "FT",
        "T/M",
        "FT/CM",
    ];

    /// <summary>The channels with their <see cref="Channel.Kind"/> set. Stated kinds and placeholders stay.</summary>
    public static Channel[] Assign(IReadOnlyList<Channel> channels)
    {
        // Where most labels say "EEG", the recorder has marked its EEG, and an unmarked "2" or "POL X1" is a spare.
        int marked = channels.Count(channel => SaysEeg(channel.Label) && NamesElectrode(channel));
        bool marksEeg = 2 * marked > channels.Count;

        // EXG is BioSemi's name for the inputs beside its electrodes, and OpenBCI's for the EEG itself.
        bool hasElectrodes = channels.Any(NamesElectrode);
        ILookup<string?, Channel> series = channels.ToLookup(channel => ContactLabel.Parse(channel.Label)?.Shaft);
        bool IsOnShaft(Channel channel) =>
            ContactLabel.Parse(channel.Label)?.Shaft is { } shaft && series[shaft].Count() >= LeastContacts;
        bool IsOther(Channel channel)
        {
            if (OtherUnits.Contains(channel.Unit.Trim().ToUpperInvariant()))
            {
                return true;
            }

            if (NamesElectrode(channel))
            {
                return false;
            }

            string[] words = WordsOf(channel.Label);
            bool isSpare = (marksEeg && !SaysEeg(channel.Label)) || (hasElectrodes && words.Contains("EXG"));
            return isSpare || words.Any(NamesOther) || (words.Any(SensorWords.Contains) && !IsOnShaft(channel));
        }

        Channel WithKind(Channel channel) =>
            channel is { Kind: ChannelKind.Eeg, IsKindStated: false } && IsOther(channel)
                ? channel with
                {
                    Kind = ChannelKind.Other,
                }
                : channel;

        return [.. channels.Select(WithKind)];
    }

    private static bool NamesElectrode(Channel channel) => ElectrodeLabel.Parse(channel.Label) is not null;

    private static bool SaysEeg(string label) => label.StartsWith("EEG", StringComparison.OrdinalIgnoreCase);

    private static string[] WordsOf(string label)
    {
        string letters = new([.. label.Select(c => char.IsLetter(c) ? char.ToUpperInvariant(c) : ' ')]);
        return letters.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private static bool NamesOther(string word)
    {
        // The TRIG in "leftright" is an accident.
        string withoutSide = word.Replace("RIGHT", "", StringComparison.Ordinal);
        return InputWords.Contains(word) || Stems.Any(stem => withoutSide.Contains(stem, StringComparison.Ordinal));
    }
}
