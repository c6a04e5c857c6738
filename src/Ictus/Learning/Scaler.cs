using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>Fills missing values with the training median and scales each column.</summary>
internal sealed class Scaler(Scaling scaling, double[] fill, double[] centre, double[] spread)
{
    /// <summary>Sums of squares of values up to this size cannot overflow.</summary>
    private const double Largest = 1e100;

    private const double StrangeSpreads = 7;

    public ReadOnlySpan<double> Centre => centre;

    public ReadOnlySpan<double> Spread => spread;

    public static Scaler Fit(LabelledMatrix data, Scaling scaling, RunOptions run)
    {
        int columns = data.ColumnCount;
        double[] fill = new double[columns],
            centre = new double[columns],
            spread = new double[columns];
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
        return scaling == Scaling.None
            ? new Scaler(scaling, fill, [], [])
            : new Scaler(
                scaling,
                fill,
                stored.Numbers("centre", columns),
                stored.Numbers("spread", columns, double.Epsilon)
            );
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject { ["scale"] = JsonValues.NameOf(scaling), ["fill"] = StoredNumbers.List(fill) };
        if (scaling != Scaling.None)
        {
            (json["centre"], json["spread"]) = (StoredNumbers.List(centre), StoredNumbers.List(spread));
        }

        return json;
    }

    /// <summary>The scaler of only the listed columns.</summary>
    public Scaler Take(int[] columns)
    {
        double[] Pick(double[] all) => Array.ConvertAll(columns, column => all[column]);
        return new Scaler(scaling, Pick(fill), Pick(centre), Pick(spread));
    }

    /// <summary>Whether a value is undefined or many spreads from the centre. Without scaling, the spread is not known.</summary>
    public bool IsStrange(int column, double value) =>
        !double.IsFinite(value)
        || (scaling != Scaling.None && Math.Abs(value - centre[column]) > StrangeSpreads * spread[column]);

    public void Apply(Span<double> row)
    {
        for (int i = 0; i < row.Length; i++)
        {
            double value = double.IsFinite(row[i]) ? Bounded(row[i]) : fill[i];
            value = Bounded(scaling == Scaling.None ? value : (value - centre[i]) / spread[i]);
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

    /// <summary>The mean and the standard deviation. A column that is constant but for rounding gets a spread that keeps it near 0.</summary>
    private static (double Mean, double Spread) Moments(double[] column)
    {
        double mean = column.Average(),
            deviation = Math.Sqrt(column.Average(value => (value - mean) * (value - mean)));
        return (mean, deviation > 1e-12 * Math.Abs(mean) ? deviation : Math.Max(Math.Abs(mean), 1));
    }

    private static double Bounded(double value) => Math.Clamp(value, -Largest, Largest);

    private static (double Fill, double Centre, double Spread) Describe(double[] column, Scaling scaling)
    {
        double[] known = [.. column.Where(double.IsFinite).Select(Bounded)];
        if (known.Length == 0)
        {
            // Nothing was learnt about this column, so whatever it holds later is scaled to nothing.
            return (0, 0, Largest);
        }

        Array.Sort(known);
        double median = Quantile(known, 0.5),
            range = Quantile(known, 0.75) - Quantile(known, 0.25);
        (double mean, double deviation) = Moments([
            .. known,
            .. Enumerable.Repeat(median, column.Length - known.Length),
        ]);
        return scaling == Scaling.Robust
            ? (median, median, range > 1e-12 * Math.Abs(median) ? range : deviation)
            : (median, mean, deviation);
    }

    private static double Quantile(double[] sorted, double share)
    {
        double place = share * (sorted.Length - 1);
        int below = (int)place;
        return sorted[below] + ((place - below) * (sorted[(int)Math.Ceiling(place)] - sorted[below]));
    }
}
