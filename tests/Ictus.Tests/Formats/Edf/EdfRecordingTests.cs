using System.Text.Json.Nodes;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

public class EdfRecordingTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Vectors_decode_as_the_plain_formula_does_at_every_length(bool isBdf)
    {
        int top = isBdf ? (1 << 23) - 1 : short.MaxValue;
        int Stored(int signal, long i) =>
            i switch
            {
                0 => top,
                1 => -top - 1,
                _ => (int)(i * 2_654_435_761 % (2L * top)) - top,
            };
        for (int length = 1; length < 70; length++)
        {
            var track = new EdfBytes.Track("Cz", length)
            {
                Value = Stored,
                Stored = ($"{-top - 1}", $"{top}"),
                Physical = ("-120.5", "300"),
            };
            double[] expected =
            [
                .. Enumerable
                    .Range(0, 3 * length)
                    .Select(i => -120.5 + ((Stored(0, i) + top + 1.0) * 420.5 / ((2.0 * top) + 1))),
            ];
            Close.OfLargest(
                expected,
                new EdfBytes { IsBdf = isBdf, Tracks = [track] }
                    .Open()
                    .Stored(0),
                1e-15
            );
        }
    }

    [Theory]
    [InlineData(7, 9000)]
    [InlineData(6000, 8)]
    [InlineData(140_000, 2)]
    public void Any_part_reads_the_same_alone_in_a_block_and_on_many_threads(int samples, int records)
    {
        using var folder = new TempFolder();
        using Recording edf = EegFile.Open(
            folder.Write(
                "a.edf",
                new EdfBytes
                {
                    Records = records,
                    Tracks = [new("C3", samples), new("slow", 1), new("C4", samples)],
                }.ToBytes()
            )
        );
        Parallel.For(0, 24, seed =>
        {
            var rng = new Rng(seed);
            int first = seed == 0 ? 0 : rng.Next(samples * records),
                count = seed == 0 ? samples * records : rng.Next((samples * records) - first + 1);
            double[] alone = new double[count],
                left = new double[count],
                right = new double[count];
            edf.ReadSamples(2, first, alone);
            edf.ReadBlock([2, 0], first, [right, left]);
            Assert.True(
                EdfBytes.Expected(2, count, first).SequenceEqual(alone)
                    && alone.SequenceEqual(right)
                    && EdfBytes.Expected(0, count, first).SequenceEqual(left)
            );
        });
    }

    [Fact]
    public void Each_channel_keeps_its_own_rate()
    {
        IReadOnlyList<Signal> signals = new EdfBytes { Tracks = [new("C3", 10), new("Resp", 2), new("C4", 10)] }
            .Open()
            .ReadAll(from: 1, to: 2.5);
        Assert.Equal([10, 2, 10], signals.Select(signal => signal.RateHz));
        Assert.Equal(EdfBytes.Expected(1, 3, first: 2), signals[1].Samples);
        Assert.Equal(EdfBytes.Expected(2, 15, first: 10), signals[2].Samples);
    }

    [Fact]
    public void Samples_past_the_end_are_not_made_up() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new EdfBytes().Open().ReadSamples(0, 25, new double[6]));

    [Fact]
    public void The_last_second_of_5_gigabytes_is_exact_and_takes_little_memory()
    {
        const int Records = 1_250_000,
            Rate = 1000;
        using var folder = new TempFolder();
        var edf = new EdfBytes
        {
            Variant = "EDF+C",
            Records = Records,
            Tracks = [new("C3", Rate), new("C4", Rate), EdfBytes.Notes("+0||")],
        };
        using (FileStream file = File.Create(folder["long.edf"]))
        {
            // What lies between is a hole, which takes no room on most file systems.
            byte[] last = edf.Record(Records - 1);
            file.Write([.. edf.Header(), .. edf.Record(0)]);
            file.Seek((Records - 2L) * last.Length, SeekOrigin.Current);
            file.Write(last);
            Assert.True(file.Length > 5e9);
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        using Recording recording = EegFile.Open(folder["long.edf"]);
        Signal end = recording.Read("C4", from: Records - 1);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2 << 20);
        Assert.Equal(EdfBytes.Expected(1, Rate, first: (Records - 1L) * Rate), end.Samples);
        Refused(() => recording.Read("C4"), "1,250,000,000 samples", "500 million");
    }

    [SharedFact]
    public void The_test_files_of_other_readers_give_the_reference_values()
    {
        JsonObject reference = Shared.Reference("edf").AsObject();
        Assert.Equal(26, reference.Count);
        foreach ((string file, JsonNode expected) in reference)
        {
            using Recording edf = EegFile.Open(Shared.Data($"edf/{file}"));
            IReadOnlyList<ChannelStats> stats = ChannelStats.Of(edf, RunOptions.Default);
            Assert.Equal((file, (int)expected["signals"]), (file, edf.Channels.Count));
            foreach ((int c, JsonNode first) in expected["first"].AsArray().Index())
            {
                Channel channel = edf.Channels[c];
                Assert.Equal(
                    (file, (string)first["label"], (string)first["unit"], (long)first["samples"]),
                    (file, channel.Label, channel.Unit, channel.SampleCount)
                );
                Close.Relative((double)first["rateHz"], channel.RateHz.Value, 1e-12, file);
                Close.OfLargest(
                    [(double)first["min"], (double)first["max"], (double)first["mean"]],
                    [stats[c].Min, stats[c].Max, stats[c].Mean],
                    1e-8
                );
            }
        }
    }

    [SharedFact]
    public void The_odd_files_of_other_readers_have_their_known_times()
    {
        static T Of<T>(string file, Func<Recording, T> fact)
        {
            using Recording edf = EegFile.Open(Shared.Data($"edf/{file}"));
            return fact(edf);
        }

        Assert.Equal(
            [new(1, 2), new(3, 4), new(10, 12), new(13, 15), new(16, 19)],
            Of("edfreader_edfPlusD.edf", edf => edf.Gaps)
        );
        Assert.Equal(
            (8, 0.049),
            Of("edfreader_edfAnnonC.edf", edf => (edf.Annotations.Count, edf.Annotations[0].OnsetSeconds))
        );
        Assert.Equal((0, 2), Of("mnedata_MB0400FU.EDF", edf => (edf.Gaps.Count, edf.Annotations.Count)));
        Assert.Equal([new(1.5, 0.5, "Anfall-Ende ü é")], Of("made_latin1.edf", edf => edf.Annotations));
        Assert.Equal([new(1.25, 0.5, "mark")], Of("made_subsecond.edf", edf => edf.Annotations));
    }
}
