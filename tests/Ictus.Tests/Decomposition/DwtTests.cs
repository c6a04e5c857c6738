using Ictus.Decomposition;
using Ictus.Signals;
using Ictus.Tests.Dsp;

namespace Ictus.Tests.Decomposition;

public class DwtTests
{
    [SharedTheory]
    [InlineData("haar")]
    [InlineData("db4")]
    [InlineData("sym5")]
    [InlineData("coif2")]
    public void The_coefficients_match_pywavelets(string wavelet)
    {
        var reference = Shared.Reference("dwt")[wavelet];
        WaveletCoefficients coefficients = new Dwt { Wavelet = wavelet }.Coefficients(
            new Signal(Shared.Bonn("S001").AsMemory(0, 1001), null)
        );
        Close.OfLargest(reference[0].Numbers(), coefficients.Approximation, 1e-8);
        Assert.All([1, 2, 3, 4], level =>
            Close.OfLargest(reference[5 - level].Numbers(), coefficients.Detail(level), 1e-8)
        );
    }

    [Theory]
    [InlineData("db", 1, 38, 2)]
    [InlineData("sym", 2, 20, 2)]
    [InlineData("coif", 1, 17, 6)]
    public void Every_filter_of_a_family_is_orthonormal_and_passes_a_constant(
        string family,
        int first,
        int last,
        int tapsPerOrder
    )
    {
        for (int order = first; order <= last; order++)
        {
            double[] h = WaveletFilters.Named(family + order).Low.ToArray();
            Assert.Equal(tapsPerOrder * order, h.Length);
            Assert.Equal(Math.Sqrt(2), h.Sum(), 1e-10);
            Assert.All(Enumerable.Range(0, h.Length / 2), shift =>
                Assert.Equal(shift == 0 ? 1 : 0, h.Zip(h.Skip(2 * shift), (a, b) => a * b).Sum(), 1e-10)
            );
        }
    }

    [Theory]
    [InlineData("haar")]
    [InlineData("db4")]
    [InlineData("coif3")]
    public void Modes_and_residue_are_each_level_rebuilt_alone_at_any_length(string wavelet)
    {
        double[] low = WaveletFilters.Named(wavelet).Low.ToArray();
        double[] high = [.. Enumerable.Reverse(low).Select((tap, t) => t % 2 == 0 ? tap : -tap)];
        foreach (int length in Enumerable.Range(1, 40).Concat([178, 257]))
        {
            double[] x = Samples.Noise(length);
            double[] a1 = Down(x, low);
            double[] a2 = Down(a1, low);
            double[] FromLevel3(double[] taps) =>
                Up(Up(Up(Down(a2, taps), taps, a2.Length), low, a1.Length), low, length);
            Modes modes = new Dwt { Wavelet = wavelet, Levels = 3 }.Decompose(new Signal(x, null));
            Assert.Equal(["d1", "d2", "d3"], modes.Select(mode => mode.Label));
            Close.OfLargest(
                [
                    .. Up(Down(x, high), high, length),
                    .. Up(Up(Down(a1, high), high, a1.Length), low, length),
                    .. FromLevel3(high),
                    .. FromLevel3(low),
                ],
                [.. modes.Append(modes.Residue).SelectMany(mode => mode.Samples.ToArray())],
                1e-12
            );
        }
    }

    [Theory]
    [InlineData(112, 0)]
    [InlineData(111, 1)]
    public void More_levels_than_the_length_holds_get_a_warning(int length, int warningCount)
    {
        List<string> warnings = [];
        new Dwt().Decompose(new Signal(Samples.Noise(length), null), new() { OnWarning = warnings.Add });
        Assert.Equal(warningCount, warnings.Count);
    }

    [Theory]
    [InlineData("db39", "Unknown wavelet \"db39\". Choose haar, db1 to db38")]
    [InlineData("sim5", "Did you mean \"sym5\"?")]
    [InlineData("harr", "Did you mean \"haar\"?")]
    [InlineData("", "Unknown wavelet")]
    public void An_unknown_wavelet_gets_the_choices(string wavelet, string message) =>
        Assert.Contains(message, Assert.Throws<OptionException>(new Dwt { Wavelet = wavelet }.Validate).Message);

    private static double[] Down(double[] x, double[] taps)
    {
        double Mirrored(int n)
        {
            if (n < 0)
            {
                return Mirrored(-1 - n);
            }

            return n < x.Length ? x[n] : Mirrored((2 * x.Length) - 1 - n);
        }

        return
        [
            .. Enumerable
                .Range(0, (x.Length + taps.Length - 1) / 2)
                .Select(i => taps.Select((tap, t) => tap * Mirrored((2 * i) + 2 - taps.Length + t)).Sum()),
        ];
    }

    private static double[] Up(double[] coefficients, double[] taps, int length) =>
        [
            .. Enumerable
                .Range(0, length)
                .Select(n =>
                    coefficients
                        .Select((value, i) => value * taps.ElementAtOrDefault(n + taps.Length - 2 - (2 * i)))
                        .Sum()
                ),
        ];
}
