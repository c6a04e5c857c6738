using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>Fills missing values with the training median and scales each column.</summary>
internal sealed class Scaler(Scaling scaling, double[] fill, double[] centre, double[] spread)
{
    /// <summary>Sums of squares of values up to this size cannot overflow.</summary>
    private const double MaxMagnitude = 1e100;

    private const double OutlierSpreads = 7;

    public ReadOnlySpan<double> Centre => centre;

    public ReadOnlySpan<double> Spread => spread;

    public static Scaler Fit(LabelledMatrix data, Scaling scaling, RunOptions run)
    {
        int columns = data.ColumnCount;
        double[] fill = new double[columns];
        double[] centre = new double[columns];
        double[] spread = new double[columns];
        run.For(columns, column =>
            (fill[column], centre[column], spread[column]) = Describe(data.Column(column), scaling)
        );
        return new Scaler(scaling, fill, centre, spread);
    }

    public static Scaler FromJson(JsonNode? json, int columns)
    {
        var stored = new StoredNumbers(json, "scaler", "scale", "fill", "centre", "spread");
        var scaling = JsonValues.To<Scaling>(stored["scale"], "scale");
        double[] fill = stored.Numbers("fill", columns);
        if (scaling == Scaling.None)
        {
            return new Scaler(scaling, fill, [], []);
        }

        double[] centre = stored.Numbers("centre", columns);
        double[] spread = stored.Numbers("spread", columns, double.Epsilon);
        return new Scaler(scaling, fill, centre, spread);
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject { ["scale"] = JsonValues.NameOf(scaling), ["fill"] = StoredNumbers.List(fill) };
        if (scaling != Scaling.None)
        {
            json["centre"] = StoredNumbers.List(centre);
            json["spread"] = StoredNumbers.List(spread);
        }

        return json;
    }

    /// <summary>The scaler of only the listed columns.</summary>
    public Scaler Take(int[] columns)
    {
        double[] Pick(double[] all) => Array.ConvertAll(columns, column => all[column]);
        return new Scaler(scaling, Pick(fill), Pick(centre), Pick(spread));
    }

    /// <summary>
    /// Whether a value is undefined or many spreads from the centre. Without scaling, the spread is not known.
    /// </summary>
    public bool IsStrange(int column, double value) =>
        !double.IsFinite(value)
        || (scaling != Scaling.None && Math.Abs(value - centre[column]) > OutlierSpreads * spread[column]);

    public void Apply(Span<double> row)
    {
        for (int i = 0; i < row.Length; i++)
        {
            double value = double.IsFinite(row[i]) ? Clamp(row[i]) : fill[i];
            value = Clamp(scaling == Scaling.None ? value : (value - centre[i]) / spread[i]);
            row[i] = scaling == Scaling.Robust ? Math.Asinh(value) : value;
        }
    }

    public LabelledMatrix Apply(LabelledMatrix data)
    {
        double[] values = data.Values.ToArray();
        for (int start = 0; start < values.Length; start += data.ColumnCount)
        {
            Apply(values.AsSpan(start, data.ColumnCount));
        }

        return data.WithValues(values, data.ColumnCount);
    }

    /// <summary>
    /// The mean and the standard deviation. A column that is constant but for rounding gets a spread that keeps it near
    /// 0.
    /// </summary>
    private static (double Mean, double Spread) Moments(double[] column)
    {
        double mean = column.Average();
        double deviation = Math.Sqrt(column.Average(value => (value - mean) * (value - mean)));
        return (mean, deviation > 1e-12 * Math.Abs(mean) ? deviation : Math.Max(Math.Abs(mean), 1));
    }

    private static double Clamp(double value) => Math.Clamp(value, -MaxMagnitude, MaxMagnitude);

    private static (double Fill, double Centre, double Spread) Describe(double[] column, Scaling scaling)
    {
        double[] known = [.. column.Where(double.IsFinite).Select(Clamp)];
        if (known.Length == 0)
        {
            // Nothing was learnt about this column, so whatever it holds later is scaled to nothing.
            return (0, 0, MaxMagnitude);
        }

        Array.Sort(known);
        double median = Quantile(known, 0.5);
        double interquartileRange = Quantile(known, 0.75) - Quantile(known, 0.25);
        double[] filled = [.. known, .. Enumerable.Repeat(median, column.Length - known.Length)];
        (double mean, double deviation) = Moments(filled);
        if (scaling != Scaling.Robust)
        {
            return (median, mean, deviation);
        }

        bool hasRange = interquartileRange > 1e-12 * Math.Abs(median);
        return (median, median, hasRange ? interquartileRange : deviation);
    }

    private static double Quantile(double[] sorted, double share)
    {
        double rank = share * (sorted.Length - 1);
        int below = (int)rank;
        return sorted[below] + ((rank - below) * (sorted[(int)Math.Ceiling(rank)] - sorted[below]));
    }
}
