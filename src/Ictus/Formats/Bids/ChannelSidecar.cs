using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Applies the names, kinds, status and units of a recording's <c>_channels.tsv</c>.</summary>
internal sealed class ChannelSidecar(Sidecars sidecars, Recording recording, ReadOptions options)
{
    private const int NamesShown = 4;

    private readonly Channel[] channels = sidecars.Channels;

    public void Apply(DataFile table)
    {
        if (
            channels.Length == 0
            || sidecars.TryRead(table, bytes => ChannelTable.Read(table.Place, bytes, options)) is not { } rows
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

    private static string List(IEnumerable<string> names) =>
        ShortList.Of(names.Select(name => $"\"{name}\""), NamesShown);

    private static bool IsUnnamed(Channel channel, int index) =>
        channel.Label.Length == 0 || channel.Label == Invariant($"ch{index + 1}");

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
            sidecars.Warn(
                DiagnosticCodes.SidecarChannelsDiffer,
                $"{path} names the channels {List(rows.Select(row => row.Name))}, but {recording.Name} names them "
                    + $"{List(channels.Select(channel => channel.Label))}. Its rows are taken in their order."
            );
            return [.. rows];
        }

        if (unlisted.Length > 0)
        {
            sidecars.Warn(
                DiagnosticCodes.SidecarChannelsDiffer,
                $"{path} has no row for {List(unlisted)} of {recording.Name}."
            );
        }

        if (absent.Length > 0)
        {
            sidecars.Warn(
                DiagnosticCodes.SidecarRowsUnused,
                $"{path} lists {List(absent)}, which {recording.Name} lacks."
            );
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
            sidecars.Warn(
                DiagnosticCodes.TypeUnknown,
                $"{path}: BIDS has no type {List(unknown.Select(row => row.Type).Distinct())}. "
                    + $"Taken not to be EEG: {List(unknown.Select(row => row.Name))}. "
                    + $"{Mention.Channel} chooses channels."
            );
        }

        if (changes.Count > 0)
        {
            sidecars.Warn(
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
            sidecars.Warn(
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
            sidecars.Warn(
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
        sidecars.Warn(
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
}
