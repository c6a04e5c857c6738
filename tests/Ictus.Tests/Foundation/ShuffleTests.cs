namespace Ictus.Tests.Foundation;

public class ShuffleTests
{
    [Fact]
    public void Shuffles_move_values_as_a_plain_loop_does_at_every_vector_width()
    {
        AssertShuffles<LanesOne>();
        AssertShuffles<Lanes128>();
        AssertShuffles<LanesNative>();
        AssertShuffles<Lanes512>();
    }

    private static void AssertShuffles<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        int count = TLanes.Count;
        double[] values = [.. Enumerable.Range(0, 2 * count).Select(i => (double)i)];
        double[] moved = new double[2 * count];

        values.LoadDeinterleaved(0, out TLanes even, out TLanes odd);
        moved.Store(0, even);
        moved.Store(count, odd);
        Assert.Equal(values.OrderBy(value => value % 2), moved);

        moved.StoreInterleaved(0, even, odd);
        Assert.Equal(values, moved);

        moved.Store(0, values.LoadBackwards<TLanes>((2 * count) - 1));
        moved.StoreBackwards((2 * count) - 1, values.Load<TLanes>(0));
        Assert.Equal(values.OrderDescending(), moved);

        moved.Store(0, Shuffle.ShiftIn(values.Load<TLanes>(0), values.Load<TLanes>(count)));
        moved.Store(count, Shuffle.ShiftBack(values.Load<TLanes>(0), values.Load<TLanes>(count)));
        Assert.Equal([.. values[1..(count + 1)], .. values[(count - 1)..^1]], moved);

        float[] floats = [.. values.Select(value => (float)value)];
        moved.Store(0, floats.LoadWidened<TLanes>(0));
        moved.Store(count, floats.LoadWidened<TLanes>(count));
        Assert.Equal(values, moved);
    }
}
