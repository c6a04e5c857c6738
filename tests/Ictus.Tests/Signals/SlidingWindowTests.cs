using Ictus.Signals;

namespace Ictus.Tests.Signals;

public class SlidingWindowTests
{
    [Theory]
    [InlineData(100, 4, 2, 4)]
    [InlineData(99, 4, 2, 3)]
    [InlineData(40, 4, 1, 1)]
    [InlineData(39, 4, 1, 0)]
    [InlineData(100, 1, 3, 4)]
    public void Only_whole_windows_are_cut(int samples, double seconds, double hop, int expected)
    {
        Segment[] windows = [.. new SlidingWindow(seconds, hop).Cut(Recording.FromSignals([Toy.Ramp(samples, 10)]))];

        Assert.Equal(expected, windows.Length);
        Assert.All(windows, (window, w) =>
        {
            Assert.Equal(new Interval(w * hop, (w * hop) + seconds), window.Window);
            Assert.Equal(
                Enumerable.Range((int)(w * hop * 10), (int)(seconds * 10)).Select(i => (double)i),
                window.Read()[0].Samples.ToArray()
            );
        });
    }

    [Fact]
    public void Windows_do_not_drift_when_the_hop_is_not_a_whole_number_of_samples()
    {
        Segment[] windows = [.. new SlidingWindow(2, 1).Cut(Recording.FromSignals([Toy.Ramp(173_610, 173.61)]))];

        Assert.Equal(999, windows.Length);
        Assert.All(windows, window =>
            Assert.InRange(window.Read()[0].Samples[0] - (window.Window.Value.StartSeconds * 173.61), -0.5001, 0.5001)
        );
    }

    [Fact]
    public void Channels_at_different_rates_give_the_same_time()
    {
        Segment last = new SlidingWindow(2, 2)
            .Cut(Recording.FromSignals([Toy.Ramp(100, 10), Toy.Ramp(400, 40)]))
            .Last();

        Assert.Equal([(80.0, 20), (320.0, 80)], last.Read().Select(signal => (signal.Samples[0], signal.Length)));
    }

    [Fact]
    public void A_window_is_a_seizure_if_half_of_it_is_or_it_holds_a_whole_one()
    {
        Seizure[] seizures = [new(6, 7), new(17, 1), new(23, 1.5), new(23, 1.4)];

        IEnumerable<Segment> windows = new SlidingWindow(4, 4).Cut(
            Recording.FromSignals([Toy.Ramp(280, 10)]),
            seizures
        );

        Assert.Equal(
            ["background", "seizure", "seizure", "background", "seizure", "background", "background"],
            windows.Select(window => window.Label)
        );
    }

    [Fact]
    public void A_missing_rate_and_a_hop_below_one_sample_are_refused()
    {
        Assert.Contains(
            "ReadOptions.RateHz",
            Assert
                .Throws<InputException>(() => new SlidingWindow(1, 1).Cut(Recording.FromSignals([Toy.Ramp(9, null)])))
                .Message
        );
        Assert.Contains(
            "one sample",
            Assert
                .Throws<OptionException>(() =>
                    new SlidingWindow(1, 1e-9).Cut(Recording.FromSignals([Toy.Ramp(99, 10)]))
                )
                .Message
        );
    }
}
