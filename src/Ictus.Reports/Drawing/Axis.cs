namespace Ictus.Reports.Drawing;

/// <summary>The range of values along one side of a chart, and its round ticks.</summary>
internal sealed record Axis(double Min, double Max, string Title = "")
{
    private static readonly double[] RoundSteps = [10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05];

    public bool IsLogarithmic { get; init; }

    /// <summary>Whether the ticks are labelled. Of charts stacked on one axis, only the lowest does it.</summary>
    public bool IsLabelled { get; init; } = true;

    /// <summary>Ticks to use in place of round numbers.</summary>
    public IReadOnlyList<(double Value, string Label)>? Marks { get; init; }

    /// <summary>An axis a little wider than the finite <paramref name="values"/>.</summary>
    public static Axis Around(IEnumerable<double> values, string title = "")
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        double min = finite.Min();
        double max = finite.Max();
        double size = Math.Max(Math.Abs(min), Math.Abs(max));
        double margin = size > 0 ? 0.1 * size : 1;
        if (max - min > 1e-9 * size)
        {
            margin = 0.06 * (max - min);
        }

        return new Axis(min - margin, max + margin, title);
    }

    /// <summary>Like <see cref="Around"/>, but logarithmic if the values are positive and span two decades.</summary>
    public static Axis LinearOrLog(IEnumerable<double> values, string title = "")
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        if (finite.Min() > 0 && finite.Max() > 100 * finite.Min())
        {
            return new Axis(finite.Min() / 1.5, finite.Max() * 1.5, title) { IsLogarithmic = true };
        }

        return Around(finite, title);
    }

    /// <summary>Where a value lies, from 0 to 1. It is clamped, so no drawing needs clipping.</summary>
    public double Share(double value)
    {
        double share = IsLogarithmic
            ? Math.Log(Math.Max(value, Min) / Min) / Math.Log(Max / Min)
            : (value - Min) / (Max - Min);
        return Math.Clamp(share, 0, 1);
    }

    /// <summary>At most about <paramref name="count"/> ticks, and never fewer than two.</summary>
    public IReadOnlyList<(double Value, string Label)> Ticks(int count) =>
        Marks ?? (IsLogarithmic ? Powers(count) : Multiples(count));

    private List<(double, string)> Powers(int count)
    {
        int first = (int)Math.Ceiling(Math.Log10(Min) - 1e-9);
        int last = (int)Math.Floor(Math.Log10(Max) + 1e-9);
        int step = Math.Max(1, (int)Math.Ceiling((last - first) / (double)Math.Max(1, count - 1)));
        return
        [
            .. Enumerable
                .Range(first, last - first + 1)
                .Where(power => (last - power) % step == 0)
                .Select(power => (Math.Pow(10, power), Wording.PowerOfTen(power))),
        ];
    }

    private List<(double, string)> Multiples(int count)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(Max - Min)));
        List<(double, string)> ticks = [];
        foreach (double step in RoundSteps.Select(factor => factor * decade))
        {
            double first = Math.Ceiling((Min / step) - 1e-9);
            double last = Math.Floor((Max / step) + 1e-9);
            if (last - first + 1 > count && ticks.Count >= 2)
            {
                break;
            }

            // Where the last step gave too few and this one gives too many, every other one will do.
            IEnumerable<double> multiples = Enumerable
                .Range(0, (int)(last - first + 1))
                .Select(i => first + i)
                .Where(n => last - first < Math.Max(3, count) || n % 2 == 0);
            ticks = [.. multiples.Select(n => (n * step, Wording.Number(n * step, 11)))];
        }

        return ticks;
    }
}
