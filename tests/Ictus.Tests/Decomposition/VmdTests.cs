using Ictus.Decomposition;
using Ictus.Signals;
using Ictus.Tests.Dsp;

namespace Ictus.Tests.Decomposition;

public class VmdTests
{
    private static readonly double[][] Tones =
    [
        Samples.Tone(1001, 3, 200),
        Samples.Tone(1001, 24, 200, 0.5),
        Samples.Tone(1001, 70, 200, 0.25),
    ];

    [SharedFact]
    public void Vmd_matches_vmdpy_and_the_means_that_the_khaleelulla_paper_prints()
    {
        var reference = Shared.Reference("vmd");
        Modes modes = new Vmd().Decompose(new Signal(Shared.Bonn("S001").AsMemory(0, 1000), 173.61));
        Assert.Equal(["mode1", "mode2", "mode3", "mode4"], modes.Select(mode => mode.Label));
        for (int k = 0; k < 4; k++)
        {
            Close.OfLargest(reference["modes"][k].Numbers(), modes[k].Samples, 1e-3);
            Close.Relative(reference["centre_hz"].Numbers()[k], modes.CentreHz(k), 1e-3);
            Close.Relative(reference["published"]["mean"].Numbers()[k], modes[k].Samples.ToArray().Average(), 1e-3);
        }
    }

    [Theory]
    [InlineData(1, 1, 0, 0, 5)]
    [InlineData(7, 1, 0, 0, 20)]
    [InlineData(178, 4, 0, 0, 60)]
    [InlineData(178, 3, 0.5, 0, 60)]
    [InlineData(1031, 5, 0.1, 0, 30)]
    [InlineData(1031, 4, 0, 1e-6, 500)]
    [InlineData(2657, 5, 0.1, 0, 30)]
    [InlineData(2657, 4, 0, 1e-6, 500)]
    public void Every_vector_width_does_what_the_definition_says(
        int length,
        int modeCount,
        double tau,
        double tolerance,
        int iterations
    )
    {
        var vmd = new Vmd
        {
            ModeCount = modeCount,
            Tau = tau,
            Tolerance = tolerance,
            Iterations = iterations,
        };
        var signal = new Signal(Samples.Noise(length), 1);
        (double[] Mode, double Centre)[] plain = PlainVmd(vmd, signal.Samples.ToArray());
        foreach (
            Modes modes in (Modes[])
                [
                    vmd.Split<LanesOne>([signal], new())[0],
                    vmd.Split<LanesNative>([signal], new())[0],
                    vmd.Split<Lanes512>([signal], new())[0],
                ]
        )
        {
            Close.OfLargest(
                [.. plain.SelectMany(part => part.Mode)],
                [.. modes.SelectMany(mode => mode.Samples.ToArray())],
                1e-9
            );
            Assert.All(plain, (part, k) => Assert.Equal(part.Centre, modes.CentreHz(k), 1e-10));
        }
    }

    [Fact]
    public void It_counts_the_iterations_up_to_the_one_that_meets_the_tolerance()
    {
        var signal = new Signal(Samples.Sum(Samples.Tone(500, 5, 200), Samples.Tone(500, 60, 200)), 200);
        var vmd = new Vmd { ModeCount = 2 };
        Modes settled = vmd.Decompose(signal);
        int needed = settled.Iterations.Value;
        Modes fixedCount = (vmd with { Iterations = needed, Tolerance = 0 }).Decompose(signal);
        Modes cutShort = (vmd with { Iterations = needed - 1 }).Decompose(signal);

        Assert.True(settled.Converged);
        Assert.Equal(fixedCount[0].Samples.ToArray(), settled[0].Samples.ToArray());
        Assert.True((vmd with { Iterations = needed }).Decompose(signal).Converged);
        Assert.Equal((needed - 1, false), (cutShort.Iterations, cutShort.Converged));
        Assert.Null(new Emd().Decompose(signal).Converged);
    }

    [Fact]
    public void Three_tones_come_apart_lowest_first()
    {
        Modes modes = new Vmd { ModeCount = 3 }.Decompose(new Signal(Samples.Sum(Tones), 200));
        Close.OfLargest([3, 24, 70], [modes.CentreHz(0), modes.CentreHz(1), modes.CentreHz(2)], 1e-3);
        Assert.All(Tones, (tone, k) => Close.OfLargest(tone.AsSpan(100..^100), modes[k].Samples[100..^100], 1e-2));
    }

    [Fact]
    public void A_step_for_the_multiplier_drives_the_residue_to_zero()
    {
        // Once the centre rests, each iteration takes at least τ/2 over (1 + α/4) of the residue away.
        var vmd = new Vmd
        {
            ModeCount = 1,
            Alpha = 4,
            Tolerance = 0,
        };
        var signal = new Signal(Samples.Noise(301), null);
        Assert.InRange(vmd.Decompose(signal).ResidueEnergyShare, 1e-3, 1);
        Assert.InRange((vmd with { Tau = 1 }).Decompose(signal).ResidueEnergyShare, 0, 1e-20);
    }

    [Fact]
    public void A_long_run_reports_progress_and_stops_when_cancelled()
    {
        using var source = new CancellationTokenSource();
        var progress = new Cancelling(source);
        var run = new RunOptions { Cancellation = source.Token, Progress = progress };
        Assert.Throws<OperationCanceledException>(() =>
            new Vmd { Iterations = 1_000_000, Tolerance = 0 }.Decompose(new Signal(Samples.Noise(8192), null), run)
        );
        Assert.InRange(Assert.Single(progress.Shares), 1e-6, 0.01);
    }

    [Theory]
    [InlineData("modes", "0")]
    [InlineData("alpha", "0")]
    [InlineData("tau", "-1")]
    [InlineData("tau", "10")]
    [InlineData("iterations", "0")]
    [InlineData("tolerance", "-1e-3")]
    public void An_option_out_of_range_is_named(string key, string text) =>
        Assert.Contains(
            $"\"{key}\" must be",
            Assert.Throws<OptionException>(new Vmd().With(key, text).Validate).Message
        );

    private static (double[] Mode, double Centre)[] PlainVmd(Vmd vmd, double[] samples)
    {
        double[] x = Samples.Cosines(samples);
        double[] lambda = new double[x.Length];
        double[] f = [.. x.Select((_, m) => m / (2.0 * x.Length))];
        double[] centres = [.. Enumerable.Range(0, vmd.ModeCount).Select(k => 0.5 * k / vmd.ModeCount)];
        double[][] u = [.. centres.Select(_ => new double[x.Length])];
        for (int iteration = 0; iteration < vmd.Iterations; iteration++)
        {
            double change = 0;
            for (int k = 0; k < u.Length; k++)
            {
                double[] next =
                [
                    .. x.Select(
                        (value, m) =>
                            (value - u.Sum(mode => mode[m]) + u[k][m] + (lambda[m] / 2))
                            / (1 + (vmd.Alpha * Math.Pow(f[m] - centres[k], 2)))
                    ),
                ];
                change += next.Zip(u[k], (a, b) => (a - b) * (a - b)).Sum();
                centres[k] = next.Any(value => value != 0)
                    ? next.Zip(f, (value, at) => at * value * value).Sum() / next.Sum(value => value * value)
                    : centres[k];
                u[k] = next;
            }

            lambda = [.. lambda.Select((value, m) => value + (vmd.Tau * (x[m] - u.Sum(mode => mode[m]))))];
            if (change <= vmd.Tolerance * x.Sum(value => value * value))
            {
                break;
            }
        }

        return [.. u.Select(Samples.FromCosines).Zip(centres).OrderBy(part => part.Second)];
    }

    private sealed class Cancelling(CancellationTokenSource source) : IProgress<double>
    {
        public List<double> Shares { get; } = [];

        public void Report(double value)
        {
            Shares.Add(value);
            source.Cancel();
        }
    }
}
