using System.Buffers;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads a table with the samples of one segment in each row, under headings that count them.</summary>
internal static class SegmentRows
{
    // Numbered columns could be features too. A rate shows that they are not, and so does their number.
    private const int FewestWithRate = 8,
        FewestWithoutRate = 64,
        BonnCutLength = 178;

    // The densest caps have 256 electrodes and a few other inputs.
    private const int MostLikelyChannels = 300;

    private static readonly SearchValues<char> IdSeparators = SearchValues.Create("_-.#:/ ");
    private static readonly string[] SamplePrefixes =
    [
        "",
        "x",
        "v",
        "s",
        "t",
        "p",
        "c",
        "var",
        "col",
        "column",
        "sample",
        "samples",
        "value",
        "val",
        "point",
        "data",
        "signal",
    ];

    public static bool Recognises(ColumnRoles roles, bool rowsStandApart, ReadOptions options) =>
        (roles.Label is not null || rowsStandApart || IsBonnCut(roles.Headings))
        && SampleColumnsOf(roles).Length is var samples
        && 2 * samples > roles.Values.Length
        && samples
            >= (options.RateHz is null && !roles.Names.Any(name => name.IsRate) ? FewestWithoutRate : FewestWithRate)
        && !roles.Names.Any(name => name.IsTime);

    /// <summary>Whether headings that count stand over samples and not over channels, where neither labels nor ids show it.</summary>
    public static bool AreBare(string[] headings, Func<double> countRows, ReadOptions options)
    {
        (string Prefix, double Number)[] counted =
            headings.Length < FewestWithRate ? [] : [.. headings.Select(Numbered).OfType<(string, double)>()];
        if (
            2 * counted.Length <= headings.Length
            || counted[0].Number is not (0 or 1)
            || counted.Where((heading, i) => heading != (counted[0].Prefix, counted[0].Number + i)).Any()
        )
        {
            return false;
        }

        // Under bare numbers, a few long rows are as likely to be the channels of one recording.
        double rows = countRows();
        bool fitsModel = options.Expected?.Samples == counted.Length;
        return counted[0].Prefix.Length == 0
            ? fitsModel && rows > (options.Expected?.HasOneChannel == true ? 1 : counted.Length)
            : fitsModel
                || counted.Length > MostLikelyChannels
                || (counted.Length >= FewestWithoutRate && rows < counted.Length);
    }

    /// <summary>Whether the headings are X1 to X178, as where each Bonn file is cut into 23 rows.</summary>
    public static bool IsBonnCut(string[] headings) =>
        headings.Count(heading => heading is ['X' or 'x', >= '1' and <= '9', ..]) == BonnCutLength
        && headings.Contains("X178", StringComparer.OrdinalIgnoreCase);

    public static Segment[] Read(LabelledTable table, ReadOptions options)
    {
        ColumnRoles roles = table.Roles;
        int[] columns = SampleColumnsOf(roles);
        int? rateColumn = roles.Values.Cast<int?>().FirstOrDefault(column => roles.Names[column ?? 0].IsRate),
            nameColumn = table.NameColumn;
        bool decimalComma = table.HasDecimalComma(columns, options),
            isBonn = IsBonnCut(roles.Headings) && rateColumn is null && options.RateHz is null;
        if (isBonn)
        {
            options.Warn("Recognised the 178-sample cut of the Bonn data set by its headings: the rate is 173.61 Hz.");
        }
        else if (roles.Label is null && nameColumn is null)
        {
            options.Warn(
                $"{table.Table.Name}: its headings count, so each row is taken for the samples of a segment. If they are channels, name them, as in ch1, ch2."
            );
        }
        else if (rateColumn is null && options.RateHz is null)
        {
            options.Warn(
                $"{table.Table.Name}: its headings count, so each row is taken for the samples of a segment. If they are features, name them, as in f1, f2."
            );
        }

        roles.WarnOfOtherGroups(table.Table.Name, options);
        var segments = new List<Segment>();
        foreach (RowReader row in table.Rows(options))
        {
            RowStart start = row.Start;
            double? stated =
                rateColumn is { } column && table.Number(row, column, decimalComma) is > 0 and double hz ? hz : null;
            double? rateHz = options.RateHz ?? (isBonn ? PublicSet.Bonn.RateHz : stated);
            string name =
                nameColumn is { } named && row.Text(named) is { Length: > 0 } id
                    ? id
                    : Invariant($"row {segments.Count + 1}");
            segments.Add(
                new Segment(name, table.Required(row, table.LabelColumn) ?? "", () =>
                    [ReadRow(table, start, columns, decimalComma, rateHz, options)]
                )
                {
                    Group = table.Required(row, roles.Group),
                }
            );
        }

        return roles.Group is null && nameColumn is not null
            ? GroupByIds(table.Table.Name, segments, options)
            : [.. segments];
    }

    // In the order of their numbers, wherever they stand.
    private static int[] SampleColumnsOf(ColumnRoles roles) =>
        [
            .. roles
                .Values.Select(column => (Column: column, Parts: Numbered(roles.Headings[column])))
                .Where(entry => entry.Parts is not null)
                .GroupBy(entry => entry.Parts?.Prefix)
                .MaxBy(alike => alike.Count())
                ?.OrderBy(entry => entry.Parts?.Number)
                .Select(entry => entry.Column)
                ?? [],
        ];

    private static (string Prefix, double Number)? Numbered(string heading) =>
        heading.AsSpan().IndexOfAnyInRange('0', '9') is >= 0 and int digit
        && new ColumnName(heading[..digit], "").Key is var prefix
        && SamplePrefixes.Contains(prefix)
        && NumberText.TryParse(prefix.Length == 0 ? heading : heading[digit..], out double number)
            ? (prefix, number)
            : null;

    private static Signal ReadRow(
        LabelledTable table,
        RowStart start,
        int[] columns,
        bool decimalComma,
        double? rateHz,
        ReadOptions options
    )
    {
        RowReader row = table.Table.RowAt(start);
        double[] samples = new double[columns.Length];
        for (int i = 0; i < samples.Length; i++)
        {
            if (!NumberText.TryParse(row[columns[i]], decimalComma, out samples[i]))
            {
                DecimalMark.ThrowIfOtherMark(table.Table, row, columns[i], decimalComma);
                samples[i] = double.NaN;
            }
        }

        string place = table.Table.Place(row.Line);
        string Cell(int i) => row[columns[i]].IsEmpty ? "the empty cell" : Table.Quote(row.Text(columns[i]));
        string Fault(int i) =>
            $"{place}: {Cell(i)} in column {Table.Quote(table.Roles.Headings[columns[i]])} is not a number.";
        if (GapFilling.Apply(samples, rateHz, options, Fault) is > 0 and int filled)
        {
            options.Warn(GapFilling.Report(place, filled));
        }

        return new Signal(samples, rateHz) { Label = "ch1" };
    }

    // Ids show recordings if they repeat, whole or once the number of the piece is taken off. "seg_7" and "S_7" only count rows.
    private static Segment[] GroupByIds(string path, List<Segment> segments, ReadOptions options)
    {
        string[] ids = [.. segments.Select(segment => segment.Name)];
        string[] groups = ids.Distinct().Count() < ids.Length ? ids : [.. ids.Select(RecordingOf)];
        int count = groups.Distinct().Count();
        if (count == ids.Length || count <= segments.DistinctBy(segment => segment.Label).Count())
        {
            return [.. segments];
        }

        options.Warn(
            Invariant(
                $"{path}: the ids show that the {ids.Length} rows are cut from {count} recordings. The rows of each stay in one fold."
            )
        );
        return [.. segments.Zip(groups, (segment, group) => segment with { Group = group })];
    }

    private static string RecordingOf(string id)
    {
        // The cut of Bonn has the piece first: X21.V1.791 is the 21st of V1.791.
        if (
            id is ['X', >= '0' and <= '9', ..]
            && id.AsSpan(1).IndexOfAnyExceptInRange('0', '9') is > 0 and int digits
            && id.AsSpan(digits + 1) is ['.', 'V', ..]
        )
        {
            return id[(digits + 2)..];
        }

        int cut = id.AsSpan().LastIndexOfAny(IdSeparators);
        return cut > 0 && char.IsAsciiDigit(id[^1]) && id.AsSpan(0, cut).ContainsAnyInRange('0', '9') ? id[..cut] : id;
    }
}
