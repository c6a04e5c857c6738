using System.Text.Json.Nodes;
using CsCheck;
using Ictus.Decomposition;
using Ictus.Signals;
using Ictus.Tests.Dsp;

namespace Ictus.Tests.Decomposition;

/// <summary>What holds for every decomposition in the catalogue.</summary>
public class DecomposerProperties
{
    private const double RateHz = 173.61;

    // A rhythm, noise and an offset, in any proportion and at any length.
    private static readonly Gen<double[]> Signals = Gen.Select(
        Gen.Int[1, 400],
        Gen.Int,
        Gen.Double[0.5, 80],
        Gen.Double[0, 5],
        Gen.Double[-10, 10],
        (length, seed, hz, amplitude, offset) =>
            Samples.Sum(
                Samples.Noise(length, seed),
                Samples.Tone(length, hz, RateHz, amplitude),
                Samples.Tone(length, 0, 1, offset)
            )
    );

    // Few levels, each held for a while, as from a coarse or clipping amplifier.
    private static readonly Gen<double[]> Plateaus = Gen.Select(Gen.Int[-2, 2], Gen.Int[1, 12], (level, length) =>
            Enumerable.Repeat((double)level, length)
        )
        .Array[1, 40]
        .Select(runs => runs.SelectMany(run => run).ToArray());

    public static TheoryData<string> Methods =>
        [
            .. Decomposers.All.Methods.Select(method => $"\"{method.Name}\""),
            """{"name":"ewt","bands":"auto"}""",
            """{"name":"vmd","modes":3,"tau":0.1}""",
            """{"name":"memd","noiseChannels":2,"directions":8}""",
            """{"name":"tqwt","q":6,"redundancy":1.1,"levels":40}""",
        ];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Modes_and_residue_keep_the_length_and_add_up_to_the_input_which_is_untouched(string method) =>
        ForEach(Gen.OneOf(Signals, Plateaus), x => AssertSplits(method, x));

    [Theory]
    [MemberData(nameof(Methods))]
    public void Odd_even_and_prime_lengths_and_tiny_signals_are_kept_whole(string method) =>
        Assert.All([.. Enumerable.Range(1, 12), 177, 178, 179, 1021], length =>
            AssertSplits(method, Samples.Noise(length))
        );

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_unit_does_not_matter(string method) =>
        ForEach(
            Signals,
            x =>
            {
                Modes plain = Decompose(method, x);
                foreach (double unit in (double[])[1e-6, 1e-150, 1e150, 1e-290, 1e290])
                {
                    Modes scaled = Decompose(method, [.. x.Select(sample => sample * unit)]);
                    Assert.Equal(plain.Count, scaled.Count);
                    Close.OfLargest(Joined(plain), [.. Joined(scaled).Select(sample => sample / unit)], 1e-7);
                }
            },
            count: 8
        );

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_flat_signal_has_only_flat_parts(string method) =>
        ForEach(Gen.Select(Gen.Int[1, 300], Gen.OneOf(Gen.Const(0.0), Gen.Double[-7e5, 7e5])), flat =>
        {
            Modes modes = AssertSplits(method, [.. Enumerable.Repeat(flat.Item2, flat.Item1)]);
            Assert.All(modes.Append(modes.Residue), part => Assert.Single(part.Samples.ToArray().Distinct()));
        });

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_batch_on_several_threads_gives_the_bits_of_each_signal_alone(string method)
    {
        double[][] signals = [.. Enumerable.Range(0, 9).Select(i => Samples.Noise(100 + (i / 4), i))];
        IReadOnlyList<Modes> batch = Parse(method)
            .DecomposeAll([.. signals.Select(x => new Signal(x, RateHz))], new() { Threads = 3 });
        Assert.Equal(signals.Select(x => Joined(Decompose(method, x))), batch.Select(Joined));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void An_empty_signal_and_a_nan_are_refused(string method)
    {
        Assert.Contains("no samples", Assert.Throws<InputException>(() => Decompose(method, [])).Message);
        Assert.Contains(
            "Sample 2 is NaN",
            Assert.Throws<InputException>(() => Decompose(method, [1, 2, double.NaN, 4])).Message
        );
    }

    // CsCheck's own seed fixes only the first case.
    private static void ForEach<T>(Gen<T> cases, Action<T> assert, int count = 20)
    {
        var random = new PCG(1, 2024);
        for (int i = 0; i < count; i++)
        {
            assert(cases.Generate(random, null, out _));
        }
    }

    private static Decomposer Parse(string method) => Decomposers.All.Parse(JsonNode.Parse(method));

    private static Modes Decompose(string method, double[] x) =>
        Parse(method).Decompose(new Signal(x, RateHz), new() { Threads = 1 });

    private static double[] Joined(Modes modes) =>
        [.. modes.Append(modes.Residue).SelectMany(part => part.Samples.ToArray())];

    private static Modes AssertSplits(string method, double[] x)
    {
        double[] before = [.. x];
        Modes modes = Decompose(method, x);
        Assert.Equal(before, x);
        Assert.All(modes.Append(modes.Residue), part => Assert.Equal(x.Length, part.Length));
        Close.OfLargest(x, Samples.Sum([.. Joined(modes).Chunk(x.Length)]), 1e-12);
        return modes;
    }
}
