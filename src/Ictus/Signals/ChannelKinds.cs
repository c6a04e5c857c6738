namespace Ictus.Signals;

/// <summary>Tells EEG from the other signals of a recording by their labels and units.</summary>
internal static class ChannelKinds
{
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

    // Whole words once their digits are taken off, so that SpO2 is SPO.
    private static readonly string[] Words =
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
        "OTHER",
        "ANALOG",
        "DIGITAL",
        "USED",
        "UNUSED",
        "CQ",
        "EQ",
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
    ];

    /// <summary>The channels with their <see cref="Channel.Kind"/> set. Placeholders stay as they are.</summary>
    public static Channel[] Assign(IReadOnlyList<Channel> channels)
    {
        // Where most labels say "EEG", the recorder has marked its EEG, and an unmarked "2" or "POL X1" is a spare input.
        bool marksEeg =
            2 * channels.Count(channel => SaysEeg(channel.Label) && ElectrodeLabel.Parse(channel.Label) is not null)
            > channels.Count;

        // EXG is BioSemi's name for the inputs beside its electrodes, and OpenBCI's for the EEG itself.
        bool hasElectrodes = channels.Any(channel => ElectrodeLabel.Parse(channel.Label) is not null);
        bool IsSpare(string label) =>
            (marksEeg && !SaysEeg(label)) || (hasElectrodes && WordsOf(label).Contains("EXG"));
        bool IsOther(Channel channel) =>
            OtherUnits.Contains(channel.Unit.Trim().ToUpperInvariant())
            || (
                ElectrodeLabel.Parse(channel.Label) is null
                && (IsSpare(channel.Label) || WordsOf(channel.Label).Any(NamesOther))
            );
        return
        [
            .. channels.Select(channel =>
                channel.Kind == ChannelKind.Eeg && IsOther(channel)
                    ? channel with
                    {
                        Kind = ChannelKind.Other,
                    }
                    : channel
            ),
        ];
    }

    private static bool SaysEeg(string label) => label.StartsWith("EEG", StringComparison.OrdinalIgnoreCase);

    private static string[] WordsOf(string label) =>
        new string([.. label.Select(c => char.IsLetter(c) ? char.ToUpperInvariant(c) : ' ')]).Split(
            ' ',
            StringSplitOptions.RemoveEmptyEntries
        );

    // The TRIG in "leftright" is an accident.
    private static bool NamesOther(string word) =>
        Words.Contains(word)
        || Stems.Any(stem =>
            word.Replace("RIGHT", "", StringComparison.Ordinal).Contains(stem, StringComparison.Ordinal)
        );
}
