using System.Globalization;
using System.Text.Json.Nodes;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Adds to a recording what its BIDS sidecars state. Where two statements disagree, a warning names both.
/// </summary>
internal sealed class Sidecars
{
    private const int MaxBytes = 16 << 20;
    private const int NamesShown = 4;
    private const double RateTolerance = 1e-3;

    // A writer of EDF pads the last record, and a sidecar often rounds the length.
    private const double LengthTolerance = 0.01;
    private const double LengthToleranceSeconds = 2;

    private readonly Recording recording;
    private readonly ReadOptions options;
    private readonly Channel[] channels;
    private readonly List<Diagnostic> warnings = [];

    private Sidecars(Recording recording, ReadOptions options)
    {
        this.recording = recording;
        this.options = options;
        channels = [.. recording.Channels];
    }

    /// <summary>The recording as its sidecars describe it; itself if they add nothing.</summary>
    /// <param name="recording">The recording as its reader gives it.</param>
    /// <param name="file">The file that it was read from, whose name finds the sidecars. It may be closed.</param>
    /// <param name="options">What the user says, which counts for more than any sidecar.</param>
    public static Recording Apply(Recording recording, ByteSource file, ReadOptions options)
    {
        var sidecars = new Sidecars(recording, options);
        sidecars.ApplyDescriptions(SidecarFinder.DescriptionsOf(file.Name, file.Folder));
        if (SidecarFinder.ChannelTableOf(file.Name, file.Folder) is { } table)
        {
            sidecars.ApplyTable(table);
        }

        if (SidecarFinder.ModalityOf(file.Name) == "ieeg")
        {
            sidecars.ChangeAll(channel => channel with { Site = ChannelSite.Intracranial });
        }

        return DescribedRecording.Of(recording, sidecars.channels, sidecars.warnings);
    }

    private static string List(IEnumerable<string> names) =>
        ShortList.Of(names.Select(name => $"\"{name}\""), NamesShown);

    /// <summary>The value of a key in the nearest file that has the key, if it is a number above 0.</summary>
    private static Stated? NumberOf(List<(string Path, JsonObject Json)> files, string key)
    {
        (string path, JsonObject? json) = files.Find(file => file.Json.ContainsKey(key));
        bool isNumber = double.TryParse(
            json?[key]?.ToString(),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double value
        );
        return isNumber && value > 0 && double.IsFinite(value) ? new Stated(path, value) : null;
    }

    private static bool IsUnnamed(Channel channel, int index) =>
        channel.Label.Length == 0 || channel.Label == Invariant($"ch{index + 1}");

    private void ChangeAll(Func<Channel, Channel> change) =>
        Array.ConvertAll(channels, change.Invoke).CopyTo(channels, 0);

    private void Warn(string code, MessageText text) =>
        warnings.Add(new Diagnostic(code, recording.Name, text) { IsGuess = true });

    /// <summary>Null, with a warning, if the sidecar cannot be read: the recording itself is still good.</summary>
    private T? TryRead<T>(DataFile sidecar, Func<byte[], T> parse)
        where T : class
    {
        try
        {
            using ByteSource source = sidecar.Open();
            if (source.Length > MaxBytes)
            {
                throw new InputException(
                    DiagnosticCodes.PastLimit,
                    null,
                    $"It is past the limit of {MaxBytes >> 20} MiB."
                );
            }

            return parse(source.ToArray());
        }
        catch (InputException failure)
        {
            Warn(
                DiagnosticCodes.SidecarUnreadable,
                $"{failure.Diagnostic.In(sidecar.Place)} {recording.Name} is read without it."
            );
            return null;
        }
    }

    private void ApplyDescriptions(IEnumerable<DataFile> sidecars)
    {
        var files = new List<(string Path, JsonObject Json)>();
        foreach (DataFile sidecar in sidecars)
        {
            if (TryRead(sidecar, bytes => JsonText.Parse(TextDecoding.Decode(bytes), "sidecar")) is { } json)
            {
                files.Add((sidecar.Place, json));
            }
        }

        if (options.RateHz is null && channels.Length > 0 && NumberOf(files, "SamplingFrequency") is { } rate)
        {
            ApplyRate(rate);
        }

        if (NumberOf(files, "RecordingDuration") is { } length)
        {
            CheckLength(length);
        }

        if (NumberOf(files, "PowerLineFrequency") is { } mains && options.Preparation.NotchHz % mains.Value > 0)
        {
            var notch = new Mention("notch", "Preparation.NotchHz");
            MessageText text =
                $"{mains.Path} puts the mains of {recording.Name} at {mains.Value} Hz, "
                + $"but {notch} removes {options.Preparation.NotchHz} Hz.";
            warnings.Add(new Diagnostic(DiagnosticCodes.MainsConflict, recording.Name, text));
        }
    }

    private void ApplyRate(Stated rate)
    {
        if (channels.All(channel => channel.RateHz is null))
        {
            ChangeAll(channel => channel with { RateHz = rate.Value });
        }
        else if (!channels.Any(channel => Math.Abs((channel.RateHz ?? 0) - rate.Value) <= RateTolerance * rate.Value))
        {
            Warn(
                DiagnosticCodes.RateConflict,
                $"{recording.Name} has a rate of {channels.Max(channel => channel.RateHz):G8} Hz, "
                    + $"but {rate.Path} says {rate.Value:G8} Hz. The recording's own is used."
            );
        }
    }

    private void CheckLength(Stated length)
    {
        if (recording.DurationSeconds is not { } seconds)
        {
            return;
        }

        double recordedSeconds = seconds - recording.Gaps.Sum(gap => gap.DurationSeconds);
        double error = Math.Min(Math.Abs(seconds - length.Value), Math.Abs(recordedSeconds - length.Value));
        if (error > LengthToleranceSeconds + (LengthTolerance * length.Value))
        {
            MessageText text =
                $"{recording.Name} lasts {seconds:0.###} s, but {length.Path} says {length.Value:0.###} s.";
            warnings.Add(new Diagnostic(DiagnosticCodes.LengthConflict, recording.Name, text));
        }
    }

    private void ApplyTable(DataFile table)
    {
        if (
            channels.Length == 0
            || TryRead(table, bytes => ChannelTable.Read(table.Place, bytes, options)) is not { } rows
        )
        {
            return;
        }

        ChannelRow?[] matches = Match(table.Place, rows);
        (int Index, ChannelRow Row)[] pairs =
        [
            .. from i in Enumerable.Range(0, channels.Length)
            where matches[i] is not null && channels[i].Kind != ChannelKind.Placeholder
            select (i, matches[i]),
        ];
        ApplyKinds(table.Place, pairs);
        ApplyStatus(table.Place, pairs);
        ApplyUnits(table.Place, pairs);
    }

    private ChannelRow?[] Match(string path, IReadOnlyList<ChannelRow> rows)
    {
        ChannelRow?[] matches = RowMatching.ByName(channels, rows);
        bool fitsInOrder = rows.Count == channels.Length && matches.All(row => row is null);
        if (fitsInOrder && channels.Index().All(one => IsUnnamed(one.Item, one.Index)))
        {
            Channel[] named = [.. channels.Zip(rows, (channel, row) => channel with { Label = row.Name })];
            ChannelKinds.Assign(named).CopyTo(channels, 0);
            return [.. rows];
        }

        string[] unlisted =
        [
            .. channels.Where((one, i) => matches[i] is null && one.Kind == ChannelKind.Eeg).Select(one => one.Label),
        ];
        string[] absent =
        [
            .. rows.Except(matches).Where(row => row!.IsBad || row.Kind == ChannelKind.Eeg).Select(row => row!.Name),
        ];
        if (fitsInOrder)
        {
            Warn(
                DiagnosticCodes.SidecarChannelsDiffer,
                $"{path} names the channels {List(rows.Select(row => row.Name))}, but {recording.Name} names them "
                    + $"{List(channels.Select(channel => channel.Label))}. Its rows are taken in their order."
            );
            return [.. rows];
        }

        if (unlisted.Length > 0)
        {
            Warn(DiagnosticCodes.SidecarChannelsDiffer, $"{path} has no row for {List(unlisted)} of {recording.Name}.");
        }

        if (absent.Length > 0)
        {
            Warn(DiagnosticCodes.SidecarRowsUnused, $"{path} lists {List(absent)}, which {recording.Name} lacks.");
        }

        return matches;
    }

    private void ApplyKinds(string path, (int Index, ChannelRow Row)[] pairs)
    {
        var changes = new List<string>();
        foreach ((int i, ChannelRow row) in pairs)
        {
            if (row.Kind is not { } kind)
            {
                continue;
            }

            if (channels[i].IsKindStated && channels[i].Kind != kind)
            {
                string own = kind == ChannelKind.Eeg ? "not EEG" : "EEG";
                changes.Add($"\"{row.Name}\" is {row.Type} in the sidecar, but {own} in the recording");
            }

            ChannelSite site = row.IsIntracranial ? ChannelSite.Intracranial : channels[i].Site;
            channels[i] = channels[i] with { Kind = kind, IsKindStated = true, Site = site };
        }

        ChannelRow[] unknown = [.. pairs.Select(one => one.Row).Where(row => row.HasUnknownType)];
        if (unknown.Length > 0)
        {
            Warn(
                DiagnosticCodes.TypeUnknown,
                $"{path}: BIDS has no type {List(unknown.Select(row => row.Type).Distinct())}. "
                    + $"Taken not to be EEG: {List(unknown.Select(row => row.Name))}. {Mention.Channel} chooses channels."
            );
        }

        if (changes.Count > 0)
        {
            Warn(
                DiagnosticCodes.KindConflict,
                $"{path} and {recording.Name} disagree on the type of {changes.Count} of the channels: "
                    + $"{changes[0]}. The sidecar's types are used."
            );
        }
    }

    private void ApplyStatus(string path, (int Index, ChannelRow Row)[] pairs)
    {
        ChannelRow[] disputed =
        [
            .. pairs.Where(one => one.Row.IsGood && channels[one.Index].IsBad).Select(one => one.Row),
        ];
        if (disputed.Length > 0)
        {
            Warn(
                DiagnosticCodes.StatusConflict,
                $"{path} calls {List(disputed.Select(row => row.Name))} good, but {recording.Name} marks them as bad. "
                    + $"They are left out unless {Mention.Channel} names them."
            );
        }

        ChannelRow[] unclear =
        [
            .. pairs.Select(one => one.Row).Where(row => row is { Status.Length: > 0, IsBad: false, IsGood: false }),
        ];
        if (unclear.Length > 0)
        {
            var exclude = new Mention("exclude", "Preparation.Exclude");
            Warn(
                DiagnosticCodes.StatusUnknown,
                $"{path}: the status {List(unclear.Select(row => row.Status).Distinct())} is neither good nor bad, "
                    + $"so {List(unclear.Select(row => row.Name))} count as good. {exclude} leaves channels out."
            );
        }

        foreach ((int i, ChannelRow row) in pairs)
        {
            channels[i] = channels[i] with { IsBad = channels[i].IsBad || row.IsBad };
        }
    }

    // Converters often write the unit of their own memory into the table, so the header wins if it fits the values.
    private void ApplyUnits(string path, (int Index, ChannelRow Row)[] pairs)
    {
        var disputed = new List<(int Index, ChannelRow Row)>();
        foreach ((int i, ChannelRow row) in pairs.Where(one => one.Row.Unit.Length > 0))
        {
            VoltageUnit? own = VoltageUnits.Parse(channels[i].Unit);
            VoltageUnit? listed = VoltageUnits.Parse(row.Unit);
            if (own is null && (listed is not null || channels[i].Unit.Length == 0))
            {
                channels[i] = channels[i] with { Unit = row.Unit };
            }
            else if (listed is not null && listed != own && channels[i].Kind == ChannelKind.Eeg)
            {
                disputed.Add((i, row));
            }
        }

        if (disputed.Count == 0 || options.Preparation.Unit is not null)
        {
            return;
        }

        Channel[] asListed = [.. channels];
        disputed.ForEach(one => asListed[one.Index] = channels[one.Index] with { Unit = one.Row.Unit });
        bool Fits(Channel[] described) => UnitCheck.Doubt(DescribedRecording.Of(recording, described, [])) is null;
        bool takesListed = !Fits(channels) && Fits(asListed);
        var unit = new Mention("unit", "Preparation.Unit");
        string verdict = takesListed ? "Only the sidecar's unit fits the values, so it" : "The recording's own unit";
        Warn(
            DiagnosticCodes.UnitConflict,
            $"{recording.Name} says that {List(disputed.Select(one => one.Row.Name))} are in "
                + $"{channels[disputed[0].Index].Unit}, but {path} says {disputed[0].Row.Unit}. "
                + $"{verdict} is used; {unit} settles it."
        );
        if (takesListed)
        {
            asListed.CopyTo(channels, 0);
        }
    }

    /// <summary>A number, and the sidecar that states it.</summary>
    private sealed record Stated(string Path, double Value);
}
