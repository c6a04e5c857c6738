using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Tests.Decomposition;

public class EnsembleTests
{
    private const int Length = 301;
    private const int Seed = 5;
    private const int Sifts = 4;

    private static readonly double[] Samples =
    [
        .. EmdTests.Noise(Length).Select((noise, i) => noise + (5 * Math.Cos(i / 9.0))),
    ];
    private static readonly Signal Input = new(Samples, null);

    public static TheoryData<string> Ensembles => ["eemd", "ceemdan", "iceemdan"];

    public static TheoryData<string> AllThatSift => ["emd", "eemd", "ceemdan", "iceemdan", "memd"];

    [Fact]
    public void Eemd_is_the_mean_of_the_emds_of_noisy_copies()
    {
        double[][] copies = [.. WhiteNoises().Select(noise => Samples.Plus(0.3 * Deviation(Samples), noise))];
        foreach (
            Signal mode in new Eemd
            {
                ModeCount = 3,
                Sifts = Sifts,
                Trials = 3,
                Noise = 0.3,
            }.Decompose(Input, new() { Seed = Seed })
        )
        {
            Close.OfLargest(Mean(TakeModes(copies)), mode.Samples, 1e-9);
        }
    }

    [Fact]
    public void Ceemdan_adds_white_noise_and_then_its_modes_to_what_is_left()
    {
        double[] left = Samples;
        double[][] noisesLeft = WhiteNoises();
        double[][] noises = WhiteNoises();
        foreach (
            Signal mode in new Ceemdan
            {
                ModeCount = 3,
                Sifts = Sifts,
                Trials = 3,
                Noise = 0.3,
            }.Decompose(Input, new() { Seed = Seed })
        )
        {
            double[] expected = Mean(
                TakeModes([.. noises.Select(noise => left.Plus(0.3 * Deviation(left) / Deviation(noise), noise))])
            );
            Close.OfLargest(expected, mode.Samples, 1e-9);
            left = left.Plus(-1, expected);
            noises = TakeModes(noisesLeft);
        }
    }

    [Fact]
    public void Iceemdan_averages_the_local_means_of_copies_that_hold_one_mode_of_the_noise()
    {
        double[] left = Samples;
        double[][] noisesLeft = WhiteNoises();
        var method = new Iceemdan
        {
            ModeCount = 3,
            Sifts = Sifts,
            Trials = 3,
            Noise = 0.3,
        };
        foreach ((int k, Signal mode) in method.Decompose(Input, new() { Seed = Seed }).Index())
        {
            double[][] copies =
            [
                .. TakeModes(noisesLeft)
                    .Select(noise => left.Plus(0.3 * Deviation(left) / (k == 0 ? Deviation(noise) : 1), noise)),
            ];
            TakeModes(copies);
            Close.OfLargest(left.Plus(-1, Mean(copies)), mode.Samples, 1e-9);
            left = Mean(copies);
        }
    }

    [Theory]
    [MemberData(nameof(Ensembles))]
    public void One_and_four_threads_give_the_same_bits_and_another_seed_does_not(string name)
    {
        double[] Run(int threads, int seed) =>
            Flatten(Named(name).Decompose(Input, new() { Threads = threads, Seed = seed }));
        Assert.Equal(Run(1, 0), Run(4, 0));
        Assert.NotEqual(Run(1, 0), Run(1, 1));
    }

    [Fact]
    public void Trials_that_end_out_of_order_are_added_in_order()
    {
        static double[] MeanInOrder(int[] order)
        {
            var mean = new TrialMean(order.Length, Length);
            foreach (int trial in order)
            {
                mean.Add(trial, trial == 2 ? [] : EmdTests.Noise(Length, Seed, trial));
            }

            return mean.Mean!;
        }

        Assert.Equal(MeanInOrder([0, 1, 2, 3, 4]), MeanInOrder([3, 1, 4, 0, 2]));
    }

    [Theory]
    [MemberData(nameof(Ensembles))]
    public void Modes_and_residue_add_up_to_the_input(string name)
    {
        Modes modes = Named(name).Decompose(Input);
        Assert.InRange(modes.Count, 4, 10);
        Close.OfLargest(
            Samples,
            modes.Aggregate(modes.Residue.Samples.ToArray(), (sum, mode) => sum.Plus(1, mode.Samples.ToArray())),
            1e-14
        );
    }

    [Theory]
    [MemberData(nameof(Ensembles))]
    public void Inverting_and_scaling_the_signal_does_the_same_to_the_modes(string name)
    {
        Modes scaled = Named(name).Decompose(new Signal(Samples.Select(v => v * -1e-200).ToArray(), null));
        Close.OfLargest([.. Flatten(Named(name).Decompose(Input)).Select(v => v * -1e-200)], Flatten(scaled), 1e-9);
    }

    [Theory]
    [MemberData(nameof(AllThatSift))]
    public void A_flat_or_tiny_signal_is_all_residue(string name) =>
        Assert.All<double[]>(
            [
                [3],
                [1, 2],
                [1, 5, 2],
                new double[40],
                [.. Enumerable.Repeat(0.1, 99)],
            ],
            samples => Assert.Equal(samples, Flatten(Named(name).Decompose(new Signal(samples, null))))
        );

    [Theory]
    [MemberData(nameof(AllThatSift))]
    public void Progress_rises_in_steps_to_one(string name)
    {
        List<double> shares = [];
        Named(name).Decompose(Input, new() { Threads = 1, Progress = new Listener(shares.Add) });
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[0], 1e-6, 0.2);
        Assert.Equal(1, shares[^1]);
    }

    [Theory]
    [MemberData(nameof(AllThatSift))]
    public void Cancelling_midway_stops_the_work(string name)
    {
        using var source = new CancellationTokenSource();
        var run = new RunOptions
        {
            Threads = 4,
            Cancellation = source.Token,
            Progress = new Listener(_ => source.Cancel()),
        };
        Assert.ThrowsAny<OperationCanceledException>(() => Named(name).Decompose(Input, run));
    }

    [Fact]
    public void Ceemdan_refuses_more_noise_than_memory_may_hold() =>
        Assert.Contains(
            "EnsembleDecomposer.Trials",
            Assert
                .Throws<InputException>(() =>
                    new Ceemdan { Trials = 100_000 }.Decompose(new Signal(new double[6000], null))
                )
                .Message
        );

    private static Decomposer Named(string name) =>
        name switch
        {
            "emd" => new Emd(),
            "eemd" => new Eemd { Trials = 24 },
            "iceemdan" => new Iceemdan { Trials = 24 },
            "memd" => new Memd(),
            _ => new Ceemdan { Trials = 24 },
        };

    private static double[][] WhiteNoises() =>
        [.. Enumerable.Range(0, 3).Select(trial => EmdTests.Noise(Length, Seed, trial))];

    /// <summary>Returns the first mode of each signal, and replaces the signal by what that leaves.</summary>
    private static double[][] TakeModes(double[][] signals)
    {
        double[][] modes = [.. signals.Select(signal => PlainEmd.FirstMode(signal, Sifts))];
        signals.Zip(modes, (signal, mode) => signal.Plus(-1, mode)).ToArray().CopyTo(signals, 0);
        return modes;
    }

    private static double[] Mean(double[][] rows) =>
        rows.Aggregate(new double[Length], (sum, row) => sum.Plus(1.0 / rows.Length, row));

    private static double Deviation(double[] x) => Math.Sqrt(x.Average(v => v * v) - (x.Average() * x.Average()));

    private static double[] Flatten(Modes modes) =>
        [.. modes.Append(modes.Residue).SelectMany(mode => mode.Samples.ToArray())];

    private sealed class Listener(Action<double> onReport) : IProgress<double>
    {
        public void Report(double value) => onReport(value);
    }
}
