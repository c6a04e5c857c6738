using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>What is known of a column that could be a channel.</summary>
/// <param name="IsEeg">Whether it is taken for EEG.</param>
/// <param name="Pattern">How its values behave.</param>
/// <param name="Reason">Why it is not taken for EEG, if that is a guess; such as "only rises".</param>
internal sealed record ColumnKind(bool IsEeg, ValuePattern Pattern, string? Reason = null);

/// <summary>
/// Tells the EEG of a table from its labels, times, motion and the like. A heading that names an electrode, another
/// signal or a unit is believed. Any other column is judged by its values, beside those of the table's signals.
/// </summary>
internal sealed class ColumnKinds
{
    // Fewer values can rise, or repeat, by chance.
    private const int MinLength = 32;

    // How many times larger or smaller than the named electrodes a column may be; and than unnamed signals, smaller.
    private const double MaxRatioToElectrodes = 10;
    private const double MaxRatioToSignals = 100;

    private static readonly string[] OtherUnits = "g mg hz bpm % db lux lx deg rad ut mmhg kpa hpa ohm kohm".Split(' ');

    private readonly Column[] columns;
    private readonly Column[] signals;

    private ColumnKinds(IReadOnlyList<ColumnName> names, IReadOnlyList<Memory<double>> values)
    {
        Channel[] byLabel = ChannelKinds.Assign([.. names.Select(name => new Channel(name.Label, null, name.Unit, 0))]);
        Column Describe(ColumnName name, int i)
        {
            bool isStatedOther = byLabel[i].Kind == ChannelKind.Other || HasOtherUnit(name);
            bool isJudged = names.Count > 1 && values[i].Length >= MinLength;
            ValuePattern pattern = isJudged ? ValuePatterns.Of(values[i].Span) : ValuePattern.Signal;
            return new Column(i, name, values[i], pattern)
            {
                IsStatedOther = isStatedOther,
                IsElectrode = ElectrodeLabel.Parse(name.Label) is not null,
                IsVoltage = byLabel[i].MicrovoltsPerUnit is not null,
            };
        }

        columns = [.. names.Select(Describe)];
        signals = Array.FindAll(columns, column => column is { Pattern: ValuePattern.Signal, IsStatedOther: false });
    }

    /// <summary>One kind for each column.</summary>
    public static ColumnKind[] Of(IReadOnlyList<ColumnName> names, IReadOnlyList<Memory<double>> values)
    {
        var table = new ColumnKinds(names, values);
        HashSet<int> otherSensors = table.OtherSensors();
        HashSet<string> signalStems = [.. table.signals.Select(signal => signal.Stem)];
        ColumnKind KindOf(Column column)
        {
            if (column.IsStatedOther || column.IsElectrode)
            {
                return new ColumnKind(!column.IsStatedOther, column.Pattern);
            }

            string? reason = otherSensors.Contains(column.Index)
                ? "is unlike the EEG"
                : table.ReasonOfPattern(column, signalStems);
            return new ColumnKind(reason is null, column.Pattern, reason);
        }

        return Array.ConvertAll(table.columns, KindOf);
    }

    // As in "Puls (bpm)" and "ax [m/s2]".
    private static bool HasOtherUnit(ColumnName name)
    {
        string unit = (name.Unit.Length > 0 ? name.Unit : name.UnitInBrackets).ToLowerInvariant();
        bool isRate = unit.Contains("/s", StringComparison.Ordinal) || unit.EndsWith("/min", StringComparison.Ordinal);
        bool isOther = isRate || unit.Contains('\u00b0', StringComparison.Ordinal) || OtherUnits.Contains(unit);
        return isOther && ElectrodeLabel.Parse(name.Label) is null;
    }

    // The heading without its x, y or z; null if it neither begins nor ends with one.
    private static string? WithoutAxis(Column column) =>
        column.Name.Key switch
        {
            [.. var stem, 'x' or 'y' or 'z'] => stem,
            ['x' or 'y' or 'z', .. var stem] => stem,
            _ => null,
        };

    private string? ReasonOfPattern(Column column, HashSet<string> signalStems)
    {
        if (column.Pattern == ValuePattern.Counts)
        {
            bool hasOthers = columns.Any(other => other is { Pattern: not ValuePattern.Counts, IsStatedOther: false });
            return hasOthers ? "moves only one way" : null;
        }

        if (signals.Length == 0 && !columns.Any(other => other.IsElectrode))
        {
            return null;
        }

        // An electrode that came off is flat too. It is named as the others are, or stands among them.
        bool isAmongSignals = signals.Length > 0 && column.Index > signals[0].Index && column.Index < signals[^1].Index;
        bool mayBeElectrode =
            column.IsVoltage || (column.Name.IsUnnamed ? isAmongSignals : signalStems.Contains(column.Stem));
        return column.Pattern switch
        {
            ValuePattern.FewValues => "has only a few values",
            ValuePattern.Constant when !mayBeElectrode => "never changes",
            ValuePattern.Held when !mayBeElectrode => "seldom changes",
            ValuePattern.Sparse when !mayBeElectrode => "is mostly empty",
            _ => null,
        };
    }

    /// <summary>The columns that move as signals do, but have three axes, or another size than the EEG.</summary>
    private HashSet<int> OtherSensors()
    {
        Column[] doubtful = Array.FindAll(signals, column => column is { IsElectrode: false, IsVoltage: false });
        if (doubtful.Length == 0 || signals.Length < 2 || signals[0].Values.Length < MinLength)
        {
            return [];
        }

        Column[] axes =
        [
            .. doubtful
                .GroupBy(WithoutAxis)
                .Where(set => set.Key is not null && set.Count() == 3)
                .SelectMany(set => set),
        ];
        Column[] rest = [.. signals.ExceptBy(axes.Select(axis => axis.Index), column => column.Index)];
        if (rest.Length == 0)
        {
            return [];
        }

        Column[] electrodes = Array.FindAll(rest, column => column.IsElectrode);
        Column[] references = electrodes.Length > 0 ? electrodes : rest;
        Column typical = references.OrderBy(column => column.Level.Spread).ElementAt(references.Length / 2);
        bool IsUnlike(Column column)
        {
            double ratio = typical.Level.Spread / column.Level.Spread;
            if (typical.IsElectrode)
            {
                bool hasOwnOffset = column.HasOffset && !electrodes.Any(electrode => electrode.HasOffset);
                return hasOwnOffset || ratio is > MaxRatioToElectrodes or < 1 / MaxRatioToElectrodes;
            }

            // Recorders put their other sensors after the EEG.
            bool standsApart = column.Name.IsUnnamed
                ? rest.Length > 3 && column.Index > typical.Index
                : column.Stem != typical.Stem;
            return standsApart && ratio > MaxRatioToSignals;
        }

        return [.. axes.Concat(doubtful.Where(IsUnlike)).Select(column => column.Index)];
    }

    private sealed record Column(int Index, ColumnName Name, Memory<double> Values, ValuePattern Pattern)
    {
        private (double Mean, double Spread)? level;

        public bool IsStatedOther { get; init; }

        public bool IsElectrode { get; init; }

        public bool IsVoltage { get; init; }

        /// <summary>What ch1 and ch2 have in common.</summary>
        public string Stem => Name.KeyWithoutNumber;

        public (double Mean, double Spread) Level => level ??= ValuePatterns.LevelOf(Values.Span);

        /// <summary>Whether it stays far from zero, as a pulse or a temperature does.</summary>
        public bool HasOffset => Math.Abs(Level.Mean) > 5 * Level.Spread;
    }
}
