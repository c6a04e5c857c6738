namespace Ictus.Tests.Foundation;

public class LogarithmTests
{
    [Fact]
    public void Every_width_gives_the_scalar_logarithm_to_rounding_over_the_whole_range()
    {
        AssertAgrees<LanesOne>();
        AssertAgrees<LanesNative>();
        AssertAgrees<Lanes512>();
    }

    private static void AssertAgrees<T>()
        where T : unmanaged, ILanes<T>
    {
        var rng = new Rng(0);
        double[] edges = [1, 2, Math.Sqrt(2), Math.BitIncrement(1), Math.BitDecrement(1), 0.5, 2.3e-308, 1.7e308];
        double[] values =
        [
            .. edges,
            .. Enumerable.Range(0, 4000).Select(i => Math.Exp(rng.Uniform(-1, 1) * (i % 2 == 0 ? 700 : 1))),
        ];
        double[] logs = new double[values.Length];
        for (int i = 0; i < values.Length; i += T.Count)
        {
            Logarithm.Of(T.Load(in values[i])).Store(ref logs[i]);
        }

        Assert.All(values.Zip(logs), pair => Close.Relative(Math.Log(pair.First), pair.Second, 1e-15));
    }
}
