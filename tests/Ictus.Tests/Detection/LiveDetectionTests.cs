using Ictus.Detection;
using Ictus.Signals;
using static Ictus.Tests.Detection.Scalp;

namespace Ictus.Tests.Detection;

public class LiveDetectionTests
{
    private static readonly Signal[] Temporal =
    [
        .. SyntheticEeg
            .Generate(150, SeizureTime, rateHz: 173.61)
            .Where(signal => signal.Label is "F7" or "T7" or "P7"),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(37)]
    [InlineData(5000)]
    public void Blocks_of_any_size_give_the_same_bits_as_the_file(int most)
    {
        LiveDetection live = Start();
        var rng = new Rng(most);
        var ended = new List<Seizure>();
        for (int at = 0, count; at < Temporal[0].Length; at += count)
        {
            count = Math.Min(rng.Next(most + 1), Temporal[0].Length - at);
            ended.AddRange(live.Push(Block(at, count)));
        }

        Detections file = Detect(Temporal);
        live.Finish().ShouldEqual(file);
        Assert.Equal(file.Select(Flat), ended.Select(Flat));
        ended.ShouldBe(SeizureTime);
    }

    [Fact]
    public void Frames_give_the_same_as_blocks()
    {
        LiveDetection live = Start();
        live.PushFrames([
            .. Enumerable.Range(0, Temporal[0].Length).SelectMany(i => Temporal.Select(signal => signal.Samples[i])),
        ]);
        live.Finish().ShouldEqual(Detect(Temporal));
    }

    [Theory]
    [InlineData("detector", 28)]
    [InlineData("detector-1", 21)]
    public void A_seizure_is_known_while_it_lasts_and_scores_lag_no_more_than_stated(string model, double lagSeconds)
    {
        LiveDetection live = Detector
            .Named(model)
            .StartMicrovolts([.. Temporal.Select(signal => signal.Label)], 173.61);
        Assert.Empty(live.Push(Block(0, (int)((79 + lagSeconds) * 173.61))));
        Assert.InRange(live.Ongoing.OnsetSeconds, 64, 80);
        Assert.InRange(live.Seconds - live.Latest.Value.Seconds, 0, lagSeconds);
    }

    [Fact]
    public void A_gap_keeps_times_true_and_ends_a_seizure()
    {
        LiveDetection live = Start();
        int cut = (int)(90 * 173.61);
        live.Push(Block(0, cut));
        double stop = live.Seconds;
        Assert.Equal(stop, Assert.Single(live.Skip(1000)).Interval.EndSeconds, 9);
        live.Push(Block(cut, Temporal[0].Length - cut));

        Detections found = live.Finish();
        Assert.Equal(
            new UnreadableStretch(new Interval(stop, stop + 1000), UnreadableCause.Gap, null),
            Assert.Single(found.Unreadable)
        );
        found.Skip(1).ShouldBe(new Interval(1090, 1110));
        Assert.DoesNotContain(found.Probabilities, moment => moment.Seconds > stop && moment.Seconds < stop + 1000);
    }

    [Fact]
    public void A_block_that_does_not_fit_is_refused_and_loses_nothing()
    {
        LiveDetection live = Start();
        Assert.Throws<InputException>(() => live.Push([new double[5]]));
        Assert.Throws<InputException>(() => live.Push([new double[5], new double[5], new double[4]]));
        Assert.Throws<InputException>(() => live.PushFrames(new double[4]));
        live.Push(Block(0, Temporal[0].Length));
        live.Finish().ShouldEqual(Detect(Temporal));
        Assert.Throws<InvalidOperationException>(() => live.Push(Block(0, 1)));
    }

    private static LiveDetection Start() =>
        Detector.BuiltIn.StartMicrovolts([.. Temporal.Select(signal => signal.Label)], 173.61);

    private static ReadOnlyMemory<double>[] Block(int first, int count) =>
        [.. Temporal.Select(signal => signal.Memory.Slice(first, count))];
}
