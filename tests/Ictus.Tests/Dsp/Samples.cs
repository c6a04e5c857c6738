namespace Ictus.Tests.Dsp;

/// <summary>Signals whose spectra are known or do not matter.</summary>
internal static class Samples
{
    public static double[] Noise(int length, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, length).Select(_ => random.NextDouble() - 0.5)];
    }

    public static double[] Tone(int length, double hz, double rateHz, double amplitude = 1) =>
        [.. Enumerable.Range(0, length).Select(n => amplitude * double.CosPi(2 * hz * n / rateHz))];

    public static double[] Sum(params double[][] parts) =>
        [.. Enumerable.Range(0, parts[0].Length).Select(n => parts.Sum(part => part[n]))];

    /// <summary>The DCT-II by its definition.</summary>
    public static double[] Cosines(double[] x) =>
        [
            .. Enumerable
                .Range(0, x.Length)
                .Select(k => x.Select((sample, n) => sample * double.CosPi(k * (n + 0.5) / x.Length)).Sum()),
        ];

    /// <summary>The inverse of <see cref="Cosines"/> by its definition.</summary>
    public static double[] FromCosines(double[] c) =>
        [
            .. Enumerable
                .Range(0, c.Length)
                .Select(n =>
                    c.Select((value, k) => (k == 0 ? 1 : 2) * value * double.CosPi(k * (n + 0.5) / c.Length)).Sum()
                    / c.Length
                ),
        ];
}
