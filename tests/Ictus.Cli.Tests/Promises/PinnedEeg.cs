using Ictus.Signals;

namespace Ictus.Cli.Tests.Promises;

/// <summary>
/// Fifteen minutes of 19 channels, with a gap, a flat channel, a saturated channel and two seizures. It is made of
/// closed forms and noise of its own, so no change to the library can move it.
/// </summary>
internal sealed class PinnedEeg : Recording
{
    private const double RateHz = 200;
    private const double GapStartSeconds = 400;
    private const double GapSeconds = 20;
    private const double RecordedSeconds = 900;

    private static readonly string[] Labels = "Fp1 F3 C3 P3 O1 F7 T7 P7 Fz Cz Pz Fp2 F4 C4 P4 O2 F8 T8 P8".Split(' ');

    private static readonly double[][] Samples = [.. Labels.Select(Generate)];

    public override string Name => "pinned";

    public override string Format => "generated";

    public override IReadOnlyList<Channel> Channels { get; } =
    [.. Labels.Select(label => new Channel(label, RateHz, "uV", (long)(RecordedSeconds * RateHz)))];

    public override double? DurationSeconds => RecordedSeconds + GapSeconds;

    public override IReadOnlyList<Interval> Gaps => [new(GapStartSeconds, GapStartSeconds + GapSeconds)];

    /// <summary>A segment of four seconds at 200 Hz. Its rhythm, height and noise differ with its number.</summary>
    public static Signal Segment(int number)
    {
        var noise = new Noise(1000 + number);
        double hz = 2.5 + (number * 0.37 % 10);
        double height = 15 + (number * 17 % 160);
        double[] samples = new double[800];
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = (height * Math.Sin(Math.Tau * hz * i / RateHz)) + ((2 + (number % 7 * 3)) * noise.Next());
        }

        return new Signal(samples, RateHz);
    }

    public override void ReadSamples(int channel, long firstSample, Span<double> destination) =>
        Samples[channel].AsSpan((int)firstSample, destination.Length).CopyTo(destination);

    private static double[] Generate(string label, int channel)
    {
        var noise = new Noise(channel);
        double[] samples = new double[(int)(RecordedSeconds * RateHz)];
        double slow = 0;
        double fast = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            double seconds = i / RateHz;
            slow = (0.985 * slow) + (3 * noise.Next());
            fast = (0.7 * fast) + (5 * noise.Next());
            double alpha = 8 * Math.Sin((0.21 * seconds) + channel) * Math.Sin((Math.Tau * 9.7 * seconds) + channel);

            // A slow rhythm that comes and goes keeps the scores of the background up, so that they are habituated.
            double slowing =
                seconds > 230 ? 11 * Math.Sin(0.35 * seconds) * Sharp((3.1 * seconds) + (0.3 * channel)) : 0;
            double focal = label is "T7" or "F7" or "C3" ? Seizure(seconds - 150, 45, 150 - (12 * channel)) : 0;
            double general = Seizure(seconds - 780, 70, 60 + (45 * (channel % 5)));
            samples[i] = Fault(label, seconds, slow + fast + alpha + slowing + focal + general);
        }

        return samples;
    }

    // A sharp rhythm that grows, and slows from 7 to 3 Hz.
    private static double Seizure(double sinceSeconds, double lengthSeconds, double height)
    {
        if (sinceSeconds < 0 || sinceSeconds > lengthSeconds)
        {
            return 0;
        }

        double cycles = (7 * sinceSeconds) - (2 * sinceSeconds * sinceSeconds / lengthSeconds);
        return height * Math.Min(1, sinceSeconds / 4) * Sharp(cycles);
    }

    private static double Sharp(double cycles) =>
        Math.Cos(Math.Tau * cycles) + (0.4 * Math.Cos((2 * Math.Tau * cycles) + 0.6));

    private static double Fault(string label, double seconds, double microvolts) =>
        (label, seconds) switch
        {
            ("P4", > 60 and < 330) => 0,
            ("Fp2", > 500 and < 520) => Math.Clamp(40 * microvolts, -400, 400),
            (_, > 600 and < 612) => 0,
            _ => microvolts,
        };

    /// <summary>Knuth's linear congruential generator, from −1 to 1.</summary>
    private sealed class Noise(int seed)
    {
        private ulong state = ((ulong)seed + 1) * 0x9E3779B97F4A7C15;

        public double Next()
        {
            state = (state * 6364136223846793005) + 1442695040888963407;
            return ((state >> 11) / (double)(1L << 52)) - 1;
        }
    }
}
