using Ictus.Decomposition;
using Ictus.Signals;
using Ictus.Tests.Dsp;

namespace Ictus.Tests.Decomposition;

/// <summary>MVMD and MEMD on several channels. <see cref="DecomposerProperties"/> has them on one.</summary>
public class MultichannelTests
{
    private const double RateHz = 200;

    public static TheoryData<string> Methods =>
        ["mvmd", "mvmd:tau=0.1:modes=3", "memd:directions=16", "memd:directions=16:noiseChannels=2"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_channel_gets_as_many_modes_which_add_up_to_it(string method) =>
        Assert.All([(2, 1), (3, 2), (2, 5), (5, 9), (4, 101), (9, 64)], size =>
        {
            Signal[] channels = Noises(size.Item1, size.Item2);
            IReadOnlyList<Modes> result = Decomposer.Named(method).DecomposeChannels(channels);
            Assert.Single(result.Select(modes => modes.Count).Distinct());
            Assert.All(result, (modes, c) =>
            {
                double[] sum = Samples.Sum([.. Joined([modes]).Chunk(size.Item2)]);
                Close.OfLargest(Samples.Noise(size.Item2, c), sum, 1e-12);
                Assert.Equal(Samples.Noise(size.Item2, c), channels[c].Samples.ToArray());
            });
        });

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_unit_and_the_threads_do_not_matter(string method)
    {
        Signal[] channels = Noises(3, 150);
        double[] Run(double unit, int threads)
        {
            Signal[] scaled =
            [
                .. channels.Select(x => x.WithSamples(x.Samples.ToArray().Select(v => v * unit).ToArray())),
            ];
            return
            [
                .. Joined(Decomposer.Named(method).DecomposeChannels(scaled, new() { Threads = threads }))
                    .Select(v => v / unit),
            ];
        }

        Assert.Equal(Run(1, threads: 1), Run(1, threads: 4));
        Assert.All([1e-6, -1, 1e-290, 1e290], unit => Close.OfLargest(Run(1, 1), Run(unit, 1), 1e-7));
    }

    [Fact]
    public void On_one_channel_mvmd_is_vmd()
    {
        Signal[] one = Noises(1, 3001);
        Assert.Equal(Joined([new Vmd().Decompose(one[0])]), Joined(new Mvmd().DecomposeChannels(one)));
    }

    [Fact]
    public void Mvmd_of_multiples_of_one_signal_gives_multiples_of_its_vmd()
    {
        double[] x = Samples.Noise(2501);
        double[] weights = [1, -3, 0];
        Signal[] channels = [.. weights.Select(weight => new Signal(x.Select(v => v * weight).ToArray(), RateHz))];
        double[] alone = Joined([new Vmd { Iterations = 30, Tau = 0.1 }.Decompose(channels[0])]);
        Close.OfLargest(
            [.. weights.SelectMany(weight => alone.Select(v => v * weight))],
            Joined(new Mvmd { Iterations = 30, Tau = 0.1 }.DecomposeChannels(channels)),
            1e-10
        );
    }

    [Fact]
    public void Memd_keeps_a_shared_rhythm_in_the_same_mode_of_every_channel()
    {
        // By itself, the second channel would have the slow tone as its first mode.
        double[] slow = Samples.Tone(1000, 3, RateHz);
        double[] fast = Samples.Tone(1000, 31, RateHz);
        IReadOnlyList<Modes> result = new Memd().DecomposeChannels([
            new(Samples.Sum(slow, fast), RateHz),
            new(slow, RateHz),
        ]);
        int Strongest(Modes modes) => Enumerable.Range(0, modes.Count).MaxBy(modes.EnergyShare);

        Close.OfLargest(fast.AsSpan(200..800), result[0][0].Samples[200..800], 0.1);
        Assert.InRange(result[1].EnergyShare(0), 0, 0.05);
        Assert.Equal(3, result[0].CentreHz(Strongest(result[1])), 0.3);
    }

    [Fact]
    public void Noise_channels_follow_the_seed_and_are_not_returned()
    {
        var memd = new Memd
        {
            NoiseChannels = 2,
            Directions = 8,
            ModeCount = 3,
        };
        IReadOnlyList<Modes> Run(int seed) => memd.DecomposeChannels(Noises(2, 200), new() { Seed = seed });

        Assert.Equal(2, Run(0).Count);
        Assert.Equal(Joined(Run(0)), Joined(Run(0)));
        Assert.NotEqual(Joined(Run(0)), Joined(Run(1)));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(9)]
    public void Sifting_gives_the_same_at_every_vector_width(int count)
    {
        double[][] directions = SphereDirections.Of(12, count);
        double[][] channels = [.. Enumerable.Range(0, count).Select(c => Samples.Noise(77, c))];
        double[] Sift<T>()
            where T : unmanaged, ILanes<T> =>
            [.. new MultivariateSifter<T>(directions, 77, default).Sift(channels, null).SelectMany(mode => mode)];

        Close.OfLargest(Sift<LanesOne>(), Sift<LanesNative>(), 1e-12);
        Close.OfLargest(Sift<LanesOne>(), Sift<Lanes512>(), 1e-12);
    }

    [Theory]
    [InlineData(2, new[] { -3, 4, 21 })]
    [InlineData(3, new[] { 0, 4, 6, 19 })]
    [InlineData(3, new[] { -9, -2, 1, 7, 8, 15, 19, 30 })]
    public void A_channel_spline_passes_through_a_polynomial_exactly(int degree, int[] positions)
    {
        double Polynomial(int t) => Math.Pow(t - 5, degree) - (3 * t) + 1;
        var spline = new ChannelSpline<LanesOne>(20, 1);
        spline.Fit([.. positions.Select((position, k) => new Knot(position, k))], [.. positions.Select(Polynomial)]);
        Assert.All(Enumerable.Range(0, 20), t =>
            Assert.Equal(Polynomial(t), spline.Fitted.At(t, new(t), 0).Value, 1e-9)
        );
    }

    [Theory]
    [InlineData("mvmd")]
    [InlineData("memd")]
    public void Channels_that_do_not_fit_together_or_in_memory_are_refused(string method)
    {
        string Refusal(params Signal[] channels) =>
            Assert.Throws<InputException>(() => Decomposer.Named(method).DecomposeChannels(channels)).Diagnostic.Code;
        var one = new Signal(new double[30_000], RateHz);

        Assert.Equal(DiagnosticCodes.ChannelsDiffer, Refusal(one, one.Slice(0, 100)));
        Assert.Equal(DiagnosticCodes.ChannelsDiffer, Refusal(one, new Signal(one.Memory, 100)));
        Assert.Equal(DiagnosticCodes.PastLimit, Refusal([.. Enumerable.Repeat(one, 4000)]));
        Assert.Equal(DiagnosticCodes.PastLimit, Refusal([.. Enumerable.Repeat(one.Slice(0, 2), 4097)]));
        Assert.Equal(
            DiagnosticCodes.SampleNotFinite,
            Refusal(one.Slice(0, 1), new Signal(new[] { double.NaN }, RateHz))
        );
    }

    [Fact]
    public void Mixed_units_and_few_directions_are_warned_of()
    {
        List<string> codes = [];
        Signal[] channels =
        [
            new(Samples.Noise(50), RateHz) { Unit = "uV" },
            new(Samples.Noise(50, 2), RateHz) { Unit = "mV" },
        ];
        new Memd { Directions = 3 }.DecomposeChannels(
            channels,
            new() { OnDiagnostic = warning => codes.Add(warning.Code) }
        );
        Assert.Equal([DiagnosticCodes.MixedUnits, DiagnosticCodes.FewDirections], codes);
    }

    [Theory]
    [InlineData("mvmd:modes=101")]
    [InlineData("memd:directions=1")]
    [InlineData("memd:directions=2000000000")]
    [InlineData("memd:noiseChannels=65")]
    [InlineData("memd:sifts=0")]
    public void An_option_out_of_range_is_refused(string method) =>
        Assert.Equal(
            DiagnosticCodes.OutOfRange,
            Assert.Throws<OptionException>(() => Decomposer.Named(method)).Diagnostic.Code
        );

    private static Signal[] Noises(int count, int length) =>
        [.. Enumerable.Range(0, count).Select(c => new Signal(Samples.Noise(length, c), RateHz))];

    private static double[] Joined(IReadOnlyList<Modes> channels) =>
        [.. channels.SelectMany(modes => modes.Append(modes.Residue)).SelectMany(part => part.Samples.ToArray())];
}
