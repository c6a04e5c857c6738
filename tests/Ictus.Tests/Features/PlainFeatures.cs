using System.Numerics;

namespace Ictus.Tests.Features;

/// <summary>The definitions written out with no thought of speed, as twins of the vectorised features.</summary>
internal static class PlainFeatures
{
    public static Dictionary<string, double> Of(double[] x)
    {
        int n = x.Length;
        double[] differences = Differences(x, 1);
        double[] sorted = [.. x.Order()];
        double[] centred = [.. x.Select(v => v - x.Average())];
        Complex[] spectrum = Dft([.. x.Select(v => (Complex)v)], -1);
        Complex OneSided(Complex bin, int m)
        {
            if (m == 0 || 2 * m == n)
            {
                return bin;
            }

            return 2 * m < n ? 2 * bin : 0;
        }

        Complex[] oneSided = [.. spectrum.Select(OneSided)];
        Complex[] z = [.. Dft(oneSided, 1).Select(v => v / n)];
        Complex[] turns = [.. z.Skip(1).Zip(z, (next, now) => next * Complex.Conjugate(now))];
        double[] envelope = [.. z.Select(Complex.Abs)];
        double[] y = [.. spectrum.Select(Complex.Abs)];
        double[] bins = [.. x.Select((_, m) => (double)m)];
        double[] hz = [.. bins.Select(m => m * Waves.RateHz / n)];
        double[] power = [.. oneSided.Select(bin => Math.Pow(bin.Magnitude, 2))];
        double[] turnHz = [.. turns.Select(turn => turn.Phase * Waves.RateHz / Math.Tau)];
        double[] turnWeights = [.. turns.Select(Complex.Abs)];
        int binCount = (int)Math.Ceiling(Math.Sqrt(n));
        double width = (x.Max() - x.Min()) / binCount;
        double std = Sigma(x) * Math.Sqrt(n / (n - 1.0));
        double normalNats = Math.Log(Math.Tau * Math.E * std * std) / 2;
        double[] shares = Shares(x.Select(v => Math.Min((int)((v - x.Min()) / width), binCount - 1)));
        double clippedBits = Nats(Shares(x.Select(v => Math.Round(Math.Clamp(v, 0, 1) * 255)))) / Math.Log(2);
        double Quartile(double place) =>
            sorted[(int)place] + (place % 1 * (sorted[(int)place + 1] - sorted[(int)place]));

        return new()
        {
            ["mean"] = x.Average(),
            ["energy"] = x.Sum(v => v * v),
            ["rms"] = Math.Sqrt(x.Average(v => v * v)),
            ["variance"] = Moment(x, 2),
            ["teager_energy"] = Enumerable.Range(1, n - 2).Average(k => (x[k] * x[k]) - (x[k - 1] * x[k + 1])),
            ["sodp_area"] = Ellipse(differences[..^1], differences[1..]),
            ["cov"] = std / x.Average(),
            ["skewness"] = Standardised(x, 3),
            ["kurtosis"] = Standardised(x, 4),
            ["iqr"] = Quartile((0.75 * n) - 0.5) - Quartile((0.25 * n) - 0.5),
            ["exponential_energy"] = x.Sum(v => Math.Exp(-v * v / Moment(x, 2))),
            ["line_length"] = differences.Average(Math.Abs),
            ["hjorth_complexity"] =
                Sigma(Differences(differences, 1)) / Sigma(differences) / (Sigma(differences) / Sigma(x)),
            ["zero_crossings"] = SignChanges(centred) / (n - 1.0),
            ["autocorrelation:lag=5"] = Correlation(x, 5),
            ["envelope_std"] = Sigma(envelope),
            ["envelope_skewness"] = Standardised(envelope, 3),
            ["envelope_autocorrelation:lag=4"] = Correlation(envelope, 4),
            ["instantaneous_frequency"] = Mean(turnHz, turnWeights),
            ["fm_bandwidth"] = Math.Sqrt(Moment(turnHz, 2, turnWeights)),
            ["am_bandwidth"] =
                Math.Sqrt(Differences(envelope, 1).Sum(v => v * v) / envelope.Sum(v => v * v))
                * Waves.RateHz
                / Math.Tau,
            ["spectral_centroid"] = Mean(hz, power),
            ["spectral_variation"] = Moment(hz, 2, power),
            ["spectral_skew"] = Standardised(hz, 3, power),
            ["spectral_flatness"] = Math.Exp(y.Average(Math.Log)) / y.Average(),
            ["spectral_spread"] = Moment(bins, 2, y),
            ["spectral_decrease"] = Enumerable.Range(1, n - 1).Sum(m => (y[m] - y[0]) / m) / y.Skip(1).Sum(),
            ["permutation_entropy:order=4:delay=2"] =
                Nats(
                    Shares(
                        Enumerable
                            .Range(0, n - 6)
                            .Select(i => string.Concat(Enumerable.Range(0, 4).OrderBy(j => x[i + (2 * j)])))
                    )
                ) / Math.Log(24),
            ["renyi_entropy"] = -Math.Log2(shares.Sum(p => p * p)),
            ["negentropy"] = normalNats + shares.Sum(p => p * Math.Log(p / width)),
            ["clipped_negentropy"] = normalNats - clippedBits,
            ["petrosian"] = Math.Log(n) / (Math.Log(n) + Math.Log(n / (n + (0.4 * SignChanges(differences))))),
            ["katz"] =
                Math.Log(n - 1)
                / (Math.Log(n - 1) + Math.Log(x.Max(v => Math.Abs(v - x[0])) / differences.Sum(Math.Abs))),
            ["higuchi:kmax=7"] = Higuchi(x, 7),
            ["ellipse_area:delay=3"] = Ellipse(x[..^3], x[3..]),
            ["shortest_distance:delay=2"] = x.Skip(2).Zip(x, (b, a) => Math.Abs(b - a) * Math.Abs(b + a) / 2).Sum(),
        };
    }

    /// <summary>
    /// For each of the first <paramref name="templates"/> templates, how many of them lie within
    /// <paramref name="radius"/>.
    /// </summary>
    public static double[] Matches(double[] x, int length, int templates, double radius) =>
        [.. Enumerable.Range(0, templates).Select(i => MatchesOf(x, i, length, templates, radius))];

    public static double MatchesOf(double[] x, int start, int length, int templates, double radius)
    {
        int count = 0;
        for (int other = 0; other < templates; other++)
        {
            int d = 0;
            while (d < length && Math.Abs(x[start + d] - x[other + d]) <= radius)
            {
                d++;
            }

            count += d == length ? 1 : 0;
        }

        return count;
    }

    public static double Sigma(double[] x) => Math.Sqrt(Moment(x, 2));

    private static double[] Differences(double[] x, int lag) => [.. x.Skip(lag).Zip(x, (b, a) => b - a)];

    private static double Mean(double[] x, double[] weights) =>
        weights is null ? x.Average() : x.Zip(weights, (v, w) => v * w).Sum() / weights.Sum();

    private static double Moment(double[] x, int order, double[] weights = null)
    {
        double mean = Mean(x, weights);
        return Mean([.. x.Select(v => Math.Pow(v - mean, order))], weights);
    }

    private static double Standardised(double[] x, int order, double[] weights = null) =>
        Moment(x, order, weights) / Math.Pow(Moment(x, 2, weights), order / 2.0);

    private static double Correlation(double[] x, int lag) =>
        x.Skip(lag).Zip(x, (b, a) => (b - x.Average()) * (a - x.Average())).Sum() / x.Length / Moment(x, 2);

    private static int SignChanges(double[] x) => x.Skip(1).Zip(x).Count(pair => pair.First < 0 != pair.Second < 0);

    private static double[] Shares<T>(IEnumerable<T> items)
    {
        T[] all = [.. items];
        return [.. all.CountBy(item => item).Select(pair => (double)pair.Value / all.Length)];
    }

    private static double Nats(double[] shares) => -shares.Sum(p => p * Math.Log(p));

    private static Complex[] Dft(Complex[] x, int sign) =>
        [
            .. x.Select(
                (_, m) =>
                    x.Select(
                            (v, k) =>
                                v * Complex.FromPolarCoordinates(1, sign * Math.Tau * (m * k % x.Length) / x.Length)
                        )
                        .Aggregate(Complex.Add)
            ),
        ];

    private static double Higuchi(double[] x, int kmax)
    {
        double Length(int k) =>
            Enumerable
                .Range(0, k)
                .Average(m =>
                    Differences([.. x.Where((_, i) => i % k == m)], 1).Average(Math.Abs) * (x.Length - 1) / k / k
                );
        double[] u = [.. Enumerable.Range(1, kmax).Select(k => -Math.Log(k))];
        double[] v = [.. Enumerable.Range(1, kmax).Select(k => Math.Log(Length(k)))];
        return u.Zip(v, (a, b) => (a - u.Average()) * b).Average() / Moment(u, 2);
    }

    private static double Ellipse(double[] x, double[] y)
    {
        double xx = x.Average(v => v * v);
        double yy = y.Average(v => v * v);
        double xy = x.Zip(y, (a, b) => a * b).Average();
        double c = Math.Sqrt(Math.Pow(xx + yy, 2) - (4 * ((xx * yy) - (xy * xy))));
        return Math.PI * 1.7321 * Math.Sqrt(xx + yy + c) * 1.7321 * Math.Sqrt(xx + yy - c);
    }
}
