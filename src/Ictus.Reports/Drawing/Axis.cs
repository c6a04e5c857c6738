namespace Ictus.Reports.Drawing;

/// <summary>The range of values along one side of a chart, and its round ticks.</summary>
internal sealed record Axis(double Least, double Most, string Title = "")
{
    public bool IsLogarithmic { get; init; }

    /// <summary>Whether the ticks are labelled. Of charts stacked on one axis, only the lowest does it.</summary>
    public bool IsLabelled { get; init; } = true;

    /// <summary>Ticks to use in place of round numbers.</summary>
    public IReadOnlyList<(double Value, string Label)>? Marks { get; init; }

    /// <summary>An axis a little wider than the finite <paramref name="values"/>.</summary>
    public static Axis Around(IEnumerable<double> values, string title = "")
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        (double least, double most) = (finite.Min(), finite.Max());
        double size = Math.Max(Math.Abs(least), Math.Abs(most));
        double margin =
            most - least > 1e-9 * size ? 0.06 * (most - least)
            : size > 0 ? 0.1 * size
            : 1;
        return new Axis(least - margin, most + margin, title);
    }

    /// <summary>Like <see cref="Around"/>, but logarithmic if the values are positive and span over two powers of ten.</summary>
    public static Axis Suiting(IEnumerable<double> values, string title = "")
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        return finite.Min() > 0 && finite.Max() > 100 * finite.Min()
            ? new Axis(finite.Min() / 1.5, finite.Max() * 1.5, title) { IsLogarithmic = true }
            : Around(finite, title);
    }

    /// <summary>Where a value lies, from 0 to 1. One outside the range is put on its edge, so nothing needs clipping.</summary>
    public double Share(double value) =>
        Math.Clamp(
            IsLogarithmic
                ? Math.Log(Math.Max(value, Least) / Least) / Math.Log(Most / Least)
                : (value - Least) / (Most - Least),
            0,
            1
        );

    /// <summary>At most about <paramref name="count"/> ticks, and never fewer than two.</summary>
    public IReadOnlyList<(double Value, string Label)> Ticks(int count) =>
        Marks ?? (IsLogarithmic ? Powers(count) : Multiples(count));

    private List<(double, string)> Powers(int count)
    {
        (int first, int last) = ((int)Math.Ceiling(Math.Log10(Least) - 1e-9), (int)Math.Floor(Math.Log10(Most) + 1e-9));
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
        double decade = Math.Pow(10, Math.Floor(Math.Log10(Most - Least)));
        List<(double, string)> ticks = [];
        foreach (double step in ((double[])[10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05]).Select(factor => factor * decade))
        {
            (double first, double last) = (Math.Ceiling((Least / step) - 1e-9), Math.Floor((Most / step) + 1e-9));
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
