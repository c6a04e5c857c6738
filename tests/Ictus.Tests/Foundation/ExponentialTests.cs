namespace Ictus.Tests.Foundation;

public class ExponentialTests
{
    [Fact]
    public void Every_width_gives_the_scalar_power_to_rounding_over_the_whole_range()
    {
        AssertAgrees<LanesOne>();
        AssertAgrees<LanesNative>();
        AssertAgrees<Lanes512>();
    }

    private static void AssertAgrees<T>()
        where T : unmanaged, ILanes<T>
    {
        var rng = new Rng(0);
        double[] exponents =
        [
            0,
            Exponential.Least,
            .. Enumerable.Range(2, 3998).Select(i => rng.Uniform(i % 2 == 0 ? Exponential.Least : -2, 0)),
        ];
        double[] powers = new double[exponents.Length];
        for (int i = 0; i < exponents.Length; i += T.Count)
        {
            Exponential.Of(T.Load(in exponents[i])).Store(ref powers[i]);
        }

        Assert.Equal(1, powers[0]);
        Assert.All(exponents.Zip(powers), pair => Assert.Equal(1, pair.Second / Math.Exp(pair.First), 1e-15));
    }
}
