using System.Buffers;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Datasets;

/// <summary>Reads a table with the samples of one segment in each row, under numbered headings.</summary>
internal sealed class SegmentRows
{
    private static readonly SearchValues<char> IdSeparators = SearchValues.Create("_-.#:/ ");

    private readonly LabelledTable table;
    private readonly ReadOptions options;
    private readonly int[] sampleColumns;
    private readonly int? rateColumn;
    private readonly int? nameColumn;
    private readonly bool decimalComma;

    private SegmentRows(LabelledTable table, ReadOptions options)
    {
        this.table = table;
        this.options = options;
        table.Roles.ThrowIfNamedColumnMissing(Name);
        sampleColumns = SampleColumnsOf(table, options);
        rateColumn = table.Roles.Rate;
        nameColumn = table.NameColumn;
        decimalComma = table.HasDecimalComma(sampleColumns, options);
    }

    private string Name => table.Table.Name;

    private bool HasRate => rateColumn is not null || options.RateHz is not null;

    public static Segment[] Read(LabelledTable table, ReadOptions options) => new SegmentRows(table, options).Read();

    // If the user says that the rows are segments, the headings need not count.
    private static int[] SampleColumnsOf(LabelledTable table, ReadOptions options)
    {
        ColumnRoles roles = table.Roles;
        int[] numbered = SampleHeadings.ColumnsOf(roles);
        bool IsSample(int column) => table.IsNumeric(column) && !TableKindDetector.IsMetadata(roles.Names[column]);
        if (options.TableKind is null)
        {
            return numbered;
        }

        int[] samples = Array.FindAll(2 * numbered.Length > roles.Values.Length ? numbered : roles.Values, IsSample);
        if (samples.Length == 0)
        {
            throw new InputException(
                DiagnosticCodes.NoSamples,
                table.Table.Path,
                $"{table.Table.Name} has no column of numbers to take for samples."
            );
        }

        return samples;
    }

    /// <summary>An id without the number of its piece: <c>rec3_07</c> gives <c>rec3</c>.</summary>
    private static string RecordingOf(string id)
    {
        // The cut of Bonn has the piece first: X21.V1.791 is the 21st of V1.791.
        if (id is ['X', >= '0' and <= '9', ..])
        {
            ReadOnlySpan<char> afterPiece = id.AsSpan(1).TrimStart("0123456789");
            if (afterPiece is ['.', 'V', ..])
            {
                return afterPiece[1..].ToString();
            }
        }

        // "seg_7" and "S_7" only count rows.
        int separator = id.AsSpan().LastIndexOfAny(IdSeparators);
        bool hasTwoNumbers =
            separator > 0 && char.IsAsciiDigit(id[^1]) && id.AsSpan(0, separator).ContainsAnyInRange('0', '9');
        return hasTwoNumbers ? id[..separator] : id;
    }

    private Segment[] Read()
    {
        bool usesBonnRate = !HasRate && SampleHeadings.IsBonnCut(table.Roles.Headings);
        double? commonRateHz = usesBonnRate ? PublicSet.Bonn.RateHz : options.RateHz;
        WarnOfGuess(usesBonnRate);
        table.Roles.WarnOfOtherGroups(Name);

        var segments = new List<Segment>();
        foreach (RowReader row in table.Rows(options))
        {
            RowStart start = row.Start;
            double? statedHz = table.RateHz(row, rateColumn, decimalComma);
            string id = nameColumn is { } column ? row.Text(column) : "";
            string name = id.Length > 0 ? id : Invariant($"row {segments.Count + 1}");
            string label = table.Required(row, table.LabelColumn) ?? "";
            var segment = new Segment(name, label, () => [ReadSignal(start, commonRateHz ?? statedHz)]);
            segments.Add(segment with { Group = table.Required(row, table.Roles.Group) });
        }

        bool mayHaveGroups = table.Roles.Group is null && options.GroupColumn is null;
        Segment[] grouped = mayHaveGroups && nameColumn is not null ? GroupByIds(segments) : [.. segments];
        if (grouped[0].Group is null)
        {
            string[] possible = ColumnValues.PossibleGroups(table, table.Roles.Values.Except(sampleColumns));
            ColumnValues.WarnOfUnusedGroups(Name, possible, options);
        }

        return grouped;
    }

    private void WarnOfGuess(bool usesBonnRate)
    {
        if (usesBonnRate)
        {
            options.WarnOfGuess(
                DiagnosticCodes.PublicTableRecognised,
                table.Table.Path,
                $"Recognised the 178-sample cut of the Bonn data set by its headings: the rate is 173.61 Hz. "
                    + $"{Mention.Rate} gives another."
            );
            return;
        }

        bool mayBeChannels = table.Roles.Label is null && nameColumn is null;
        if (options.TableKind is null && (mayBeChannels || !HasRate))
        {
            MessageText advice = $"If they are features, give {TableMentions.Table(TableKind.Features)}.";
            if (mayBeChannels)
            {
                advice = $"If they are channels, name them, as in ch1, ch2.";
            }

            options.WarnOfGuess(
                DiagnosticCodes.TableKindGuessed,
                table.Table.Path,
                $"{Name}: its headings count, so each row is taken for the samples of a segment, "
                    + $"as with {TableMentions.Table(TableKind.Segments)}. {advice}"
            );
        }
    }

    private Signal ReadSignal(RowStart start, double? rateHz)
    {
        RowReader row = table.Table.RowAt(start);
        double[] samples = new double[sampleColumns.Length];
        for (int i = 0; i < samples.Length; i++)
        {
            if (!NumberText.TryParse(row[sampleColumns[i]], decimalComma, out samples[i]))
            {
                DecimalMark.ThrowIfOtherMark(table.Table, row, sampleColumns[i], decimalComma);
                samples[i] = double.NaN;
            }
        }

        string place = table.Table.Place(row.Line);
        string DescribeMissing(int sample)
        {
            int column = sampleColumns[sample];
            string cell = row[column].IsEmpty ? "the empty cell" : Table.Quote(row.Text(column));
            return $"{place}: {cell} in column {table.QuotedHeading(column)} is not a number.";
        }

        int filled = GapFilling.Apply(samples, rateHz, options, table.Table.Path, DescribeMissing);
        if (filled > 0)
        {
            options.Warn(GapFilling.Warning(table.Table.Path, place, filled));
        }

        return new Signal(samples, rateHz) { Label = "ch1" };
    }

    // Ids name recordings if they repeat, as they are or without the number of the piece.
    private Segment[] GroupByIds(List<Segment> segments)
    {
        string[] ids = [.. segments.Select(segment => segment.Name)];
        string[] recordings = ids.Distinct().Count() < ids.Length ? ids : [.. ids.Select(RecordingOf)];
        int recordingCount = recordings.Distinct().Count();
        int classCount = segments.DistinctBy(segment => segment.Label).Count();
        if (recordingCount == ids.Length || recordingCount <= classCount)
        {
            return [.. segments];
        }

        options.WarnOfGuess(
            DiagnosticCodes.GroupsGuessed,
            table.Table.Path,
            $"{Name}: the ids show that the {ids.Length} rows are cut from {recordingCount} recordings. "
                + $"The rows of each stay in one fold, unless {TableMentions.GroupColumn} gives other groups."
        );
        return [.. segments.Zip(recordings, (segment, recording) => segment with { Group = recording })];
    }
}
