namespace Ictus.Tests.Foundation;

public class RunningMaxTests
{
    [Fact]
    public void The_first_of_equal_maxima_wins_at_every_vector_width()
    {
        var rng = new Rng(1);
        for (int round = 0; round < 200; round++)
        {
            double[] values = [.. Enumerable.Range(0, 32).Select(_ => rng.Next(20) - 25.0)];
            int expected = Array.IndexOf(values, values.Max());
            Assert.Equal(expected, IndexOfGreatest<LanesOne>(values, double.NegativeInfinity));
            Assert.Equal(expected, IndexOfGreatest<Lanes128>(values, double.NegativeInfinity));
            Assert.Equal(expected, IndexOfGreatest<LanesNative>(values, double.NegativeInfinity));
            Assert.Equal(expected, IndexOfGreatest<Lanes512>(values, double.NegativeInfinity));
        }
    }

    [Fact]
    public void Without_a_value_above_the_floor_the_index_is_zero() =>
        Assert.Equal(0, IndexOfGreatest<Lanes512>([-3, -1, 0, -2, 0, -1, -5, -4], floor: 0));

    private static int IndexOfGreatest<TLanes>(double[] values, double floor)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var max = new RunningMax<TLanes>(floor);
        for (int i = 0; i < values.Length; i += TLanes.Count)
        {
            max.Add(values.Load<TLanes>(i));
        }

        return max.IndexOfGreatest();
    }
}
