using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Tests.Detection;

/// <summary>Wireless amplifiers lose samples all the time.</summary>
public class LostSampleTests
{
    private const double RateHz = 256;

    [Theory]
    [InlineData(1, false)]
    [InlineData(8, false)]
    [InlineData(1, true)]
    [InlineData(8, true)]
    public void With_one_sample_in_a_hundred_lost_the_events_are_the_same(int packet, bool isSkipped)
    {
        IReadOnlyList<Signal> signals = Scalp.WithSeizure;
        LiveDetection live = Detector.BuiltIn.StartMicrovolts([.. signals.Select(signal => signal.Label)], RateHz);
        var rng = new Rng(packet);
        int lost = 0;
        for (int first = 0; first < signals[0].Length; first += packet)
        {
            bool isLost = rng.Uniform() < 0.01;
            lost += isLost ? packet : 0;
            if (isLost && isSkipped)
            {
                live.Skip(packet / RateHz);
                continue;
            }

            double[] missing = [.. Enumerable.Repeat(double.NaN, packet)];
            live.Push([.. signals.Select(signal => isLost ? missing : signal.Memory.Slice(first, packet))]);
        }

        Detections found = live.Finish();
        Seizure expected = Assert.Single(Scalp.Detect(signals));
        Seizure seizure = Assert.Single(found);
        Assert.Equal(expected.OnsetSeconds, seizure.OnsetSeconds, 2.0);
        Assert.Equal(expected.Interval.EndSeconds, seizure.Interval.EndSeconds, 2.0);
        Assert.Equal(lost / RateHz, found.BridgedSeconds, 1e-9);
        Assert.Equal(140, found.DurationSeconds, 1e-9);
        Assert.Empty(found.Unreadable);
    }

    [Fact]
    public void A_short_run_becomes_a_straight_line_and_a_long_one_is_left_unreadable()
    {
        const double Lost = double.NaN;
        var bridge = new SampleBridge(longestRun: 2);
        double[] first = [0, Lost, Lost, 3, 4, 5, 6, 7, 8, 9, 10, Lost];
        double[] second = [Lost, 12, 13, 14];
        double[] third = [1, Lost, Lost, Lost, 5, 6, 7, 8, 9, 10, 11, 12];
        bridge.Fill(first);
        bridge.Fill(second);
        bridge.Fill(third);
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 10], first);
        Assert.Equal([11, 12, 13, 14], second);
        Assert.Equal(3, third.Count(double.IsNaN));
        Assert.Equal(4, bridge.Bridged);
    }

    [Fact]
    public void The_first_detector_bridges_nothing()
    {
        LiveDetection live = Detector.Named("detector-1").StartMicrovolts(["C3-P3"], RateHz);
        live.Skip(0.01);
        Assert.Equal(UnreadableCause.Gap, Assert.Single(live.Finish().Unreadable).Cause);
    }
}
