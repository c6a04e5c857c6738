namespace Ictus.Tests.Decomposition;

/// <summary>
/// EMD as its definition reads, with no thought for speed: the twin that the vectorised code must agree with.
/// </summary>
internal static class PlainEmd
{
    public static List<(double X, double Y, bool IsMaximum)> Extrema(double[] x)
    {
        List<(double, double, bool)> found = [];
        for (int first = 1, last; first < x.Length - 1; first = last + 1)
        {
            for (last = first; last < x.Length - 1 && x[last + 1] == x[first]; )
            {
                last++;
            }

            if (last < x.Length - 1 && Math.Sign(x[first] - x[first - 1]) == Math.Sign(x[last] - x[last + 1]))
            {
                found.Add(((first + last) / 2.0, x[first], x[first] > x[first - 1]));
            }
        }

        return found;
    }

    public static int ZeroCrossings(double[] x)
    {
        int[] signs = [.. x.Where(value => Math.Abs(value) > 1e-12).Select(value => Math.Sign(value))];
        return signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second);
    }

    public static double[] Sift(double[] x)
    {
        double[] upper = Envelope(x, isUpper: true);
        double[] lower = Envelope(x, isUpper: false);
        return [.. x.Select((value, i) => value - ((upper[i] + lower[i]) / 2))];
    }

    /// <summary>
    /// Sifts until <paramref name="isDone"/> accepts the list of the signal and all its sifts so far.
    /// </summary>
    public static double[] FirstMode(double[] x, Func<List<double[]>, bool> isDone)
    {
        List<double[]> history = [x];
        do
        {
            history.Add(Sift(history[^1]));
        } while (!isDone(history));
        return history[^1];
    }

    public static double[] FirstMode(double[] x, int sifts) => FirstMode(x, history => history.Count > sifts);

    public static double[] Plus(this double[] x, double weight, double[] y) =>
        [.. x.Zip(y, (a, b) => a + (weight * b))];

    private static double[] Envelope(double[] x, bool isUpper)
    {
        List<(double X, double Y)> knots = [.. Extrema(x).Where(e => e.IsMaximum == isUpper).Select(e => (e.X, e.Y))];
        (double, double) End(int at, Index near, Index far)
        {
            double line =
                knots.Count < 2
                    ? x[at]
                    : knots[near].Y
                        + ((at - knots[near].X) * (knots[far].Y - knots[near].Y) / (knots[far].X - knots[near].X));
            return (at, isUpper ? Math.Max(x[at], line) : Math.Min(x[at], line));
        }

        return Spline([End(0, 0, 1), .. knots, End(x.Length - 1, ^1, ^2)], x.Length);
    }

    /// <summary>The not-a-knot spline in Hermite form, from the slopes at its knots.</summary>
    private static double[] Spline((double X, double Y)[] knots, int length)
    {
        int n = knots.Length - 1;
        double[] h = [.. Enumerable.Range(0, n).Select(k => knots[k + 1].X - knots[k].X)];
        double[] s = [.. Enumerable.Range(0, n).Select(k => (knots[k + 1].Y - knots[k].Y) / h[k])];
        (double Own, double Other, double Right) End(Index outer, Index inner) =>
            n switch
            {
                1 => (1, 0, s[0]),
                2 => (1, 1, 2 * s[outer]),
                _ => (
                    h[inner],
                    h[outer] + h[inner],
                    ((((3 * h[outer]) + (2 * h[inner])) * h[inner] * s[outer]) + (h[outer] * h[outer] * s[inner]))
                        / (h[outer] + h[inner])
                ),
            };

        double[] below = new double[n + 1];
        double[] diagonal = new double[n + 1];
        double[] above = new double[n + 1];
        double[] slope = new double[n + 1];
        (diagonal[0], above[0], slope[0]) = End(0, 1);
        (diagonal[n], below[n], slope[n]) = End(^1, ^2);
        for (int k = 1; k < n; k++)
        {
            below[k] = h[k];
            diagonal[k] = 2 * (h[k - 1] + h[k]);
            above[k] = h[k - 1];
            slope[k] = 3 * ((h[k] * s[k - 1]) + (h[k - 1] * s[k]));
        }

        for (int k = 1; k <= n; k++)
        {
            diagonal[k] -= below[k] / diagonal[k - 1] * above[k - 1];
            slope[k] -= below[k] / diagonal[k - 1] * slope[k - 1];
        }

        for (int k = n; k >= 0; k--)
        {
            slope[k] = (slope[k] - (k < n ? above[k] * slope[k + 1] : 0)) / diagonal[k];
        }

        double[] curve = new double[length];
        for (int i = 0, k = 0; i < length; i++)
        {
            k += i > knots[k + 1].X ? 1 : 0;
            double u = (i - knots[k].X) / h[k];
            curve[i] =
                knots[k].Y
                + (h[k] * u * (s[k] + ((1 - u) * (((1 - u) * (slope[k] - s[k])) - (u * (slope[k + 1] - s[k]))))));
        }

        return curve;
    }
}
