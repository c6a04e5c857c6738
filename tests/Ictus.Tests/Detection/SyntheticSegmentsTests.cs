using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Tests.Detection;

public class SyntheticSegmentsTests
{
    [Fact]
    public void Each_class_has_its_count_of_eight_second_segments()
    {
        Dataset data = SyntheticSegments.Generate(2);
        Assert.Equal(["background", "background", "seizure", "seizure"], data.Segments.Select(one => one.Label));
        Assert.All(data.Segments.Select(one => Assert.Single(one.Read())), signal =>
            Assert.Equal(8, signal.Length / signal.RateHz)
        );
    }

    [Fact]
    public void The_samples_depend_on_the_seed_and_not_on_the_threads()
    {
        static double[] Samples(int seed, int threads) =>
            SyntheticSegments
                .Generate(2, new RunOptions { Seed = seed, Threads = threads })
                .Segments[3]
                .Read()[0]
                .Samples.ToArray();

        Assert.Equal(Samples(seed: 1, threads: 1), Samples(seed: 1, threads: 3));
        Assert.NotEqual(Samples(seed: 1, threads: 1), Samples(seed: 2, threads: 1));
    }
}
