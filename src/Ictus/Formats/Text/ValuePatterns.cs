namespace Ictus.Formats;

/// <summary>How the values of a column behave.</summary>
internal enum ValuePattern
{
    /// <summary>They rise and fall over many levels.</summary>
    Signal,

    /// <summary>They are all the same.</summary>
    Constant,

    /// <summary>There are a few different ones, as of labels and markers.</summary>
    FewValues,

    /// <summary>They move one way, perhaps starting again now and then, as times and counters do.</summary>
    Counts,

    /// <summary>Each is repeated many times, as that of a slower sensor is.</summary>
    Held,

    /// <summary>Most are missing.</summary>
    Sparse,
}

/// <summary>Describes the values of a column.</summary>
internal static class ValuePatterns
{
    private const int OpeningLength = 1024;
    private const int MaxLevels = 3;
    private const int MaxWholeLevels = 10;

    public static ValuePattern Of(ReadOnlySpan<double> values)
    {
        // What begins as a signal is one, which spares reading all of nearly every column.
        ValuePattern opening = OfAll(Opening(values));
        return opening == ValuePattern.Signal ? opening : OfAll(values);
    }

    /// <summary>The mean of the first values, and their mean distance from it.</summary>
    public static (double Mean, double Spread) LevelOf(ReadOnlySpan<double> values)
    {
        double[] finite = Array.FindAll(Opening(values).ToArray(), double.IsFinite);
        double mean = finite.Length > 0 ? finite.Average() : 0;
        return (mean, finite.Length > 0 ? finite.Average(value => Math.Abs(value - mean)) : 0);
    }

    private static ReadOnlySpan<double> Opening(ReadOnlySpan<double> values) =>
        values[..Math.Min(values.Length, OpeningLength)];

    private static ValuePattern OfAll(ReadOnlySpan<double> values)
    {
        var levels = new HashSet<double>();
        int present = 0;
        int rises = 0;
        int falls = 0;
        double previous = double.NaN;
        foreach (double value in values)
        {
            if (double.IsNaN(value))
            {
                continue;
            }

            present++;
            rises += value > previous ? 1 : 0;
            falls += value < previous ? 1 : 0;
            previous = value;
            if (levels.Count <= MaxWholeLevels)
            {
                levels.Add(value);
            }
        }

        if (2 * present <= values.Length)
        {
            return ValuePattern.Sparse;
        }

        if (levels.Count == 1)
        {
            return ValuePattern.Constant;
        }

        if (levels.Count <= MaxLevels || (levels.Count <= MaxWholeLevels && levels.All(double.IsInteger)))
        {
            return ValuePattern.FewValues;
        }

        if (20L * Math.Min(rises, falls) <= Math.Max(rises, falls))
        {
            return ValuePattern.Counts;
        }

        return 4L * (rises + falls) <= present ? ValuePattern.Held : ValuePattern.Signal;
    }
}
