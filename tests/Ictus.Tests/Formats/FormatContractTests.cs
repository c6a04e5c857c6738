using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Formats;

/// <summary>What every reader in the table of formats must do.</summary>
public sealed class FormatContractTests : IDisposable
{
    private static readonly ReadOptions Options = ToyFormat.Options;

    private readonly TempFolder temp = new();

    public static TheoryData<string> Samples => [.. FormatSamples.All.Keys];

    public void Dispose() => temp.Dispose();

    [Fact]
    public void Every_format_has_a_sample() =>
        Assert.Equal(
            Options.Formats.All.Select(format => format.Name).Order(),
            FormatSamples.All.Values.Select(sample => sample.Format).Distinct().Order()
        );

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_sample_gives_its_channels_rate_and_values(string name)
    {
        FormatSample sample = FormatSamples.All[name];
        Assert.Equal(sample.Format, Options.Formats.ByExtension(name).Name);
        using Recording recording = Open(name);
        Assert.Equal(temp[name], recording.Name);
        AssertHolds(sample, recording);
        Assert.Empty(recording.Diagnostics);
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Every_part_equals_that_part_of_the_whole(string name)
    {
        using Recording recording = Open(name);
        int channel = recording.Channels.Count - 1;
        double[] whole = recording.Stored(channel);
        for (int first = 0; first <= whole.Length; first++)
        {
            for (int end = first; end <= whole.Length; end++)
            {
                double[] part = new double[end - first];
                recording.ReadSamples(channel, first, part);
                Assert.Equal(whole[first..end], part);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Samples_outside_the_recording_are_refused(string name)
    {
        using Recording recording = Open(name);
        long last = recording.Channels[0].SampleCount - 1;
        Assert.Throws<ArgumentOutOfRangeException>(() => recording.ReadSamples(0, -1, new double[2]));
        Assert.Throws<ArgumentOutOfRangeException>(() => recording.ReadSamples(0, last, new double[2]));
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_block_equals_its_channels_read_one_by_one(string name)
    {
        using Recording recording = Open(name);
        int[] channels = [.. Enumerable.Range(0, recording.Channels.Count).Reverse(), 0];
        double[][] block = [.. channels.Select(_ => new double[17])];
        recording.ReadBlock(channels, 7, [.. block.Select(samples => samples.AsMemory())]);
        Assert.Equal(channels.Select(channel => recording.Stored(channel)[7..24]), block);
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Many_threads_can_read_at_once(string name)
    {
        using Recording recording = Open(name);
        double[][] expected = recording.Values();
        Parallel.For(0, 500, i =>
        {
            int channel = i % expected.Length;
            int first = i % 23;
            double[] part = new double[7];
            recording.ReadSamples(channel, first, part);
            Assert.Equal(expected[channel][first..(first + 7)], part);
        });
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Gaps_take_up_time_but_no_samples(string name)
    {
        FormatSample sample = FormatSamples.All[name];
        using Recording recording = Open(name);
        Assert.Equal(sample.Gaps, recording.Gaps);
        double gapSeconds = sample.Gaps.Sum(gap => gap.DurationSeconds);
        Assert.Equal((sample.SampleCount / sample.RateHz) + gapSeconds, recording.DurationSeconds);

        IReadOnlyList<Stretch> stretches = recording.StretchesBetween(0, 0, null);
        Assert.Equal([0, .. sample.Gaps.Select(gap => gap.EndSeconds)], stretches.Select(part => part.StartSeconds));
        Assert.Equal(sample.SampleCount, stretches.Sum(part => part.SampleCount));
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_clinical_format_keeps_its_file_open_until_it_is_disposed_of_and_no_other_does(string name)
    {
        using ByteSource source = ByteSource.Open(Write(name, bytes => bytes));
        Recording recording = EegFile.Open(source, Options);
        if (Options.Formats.ByExtension(name).IsClinical)
        {
            Assert.Single(source.Head(1));
            recording.Dispose();
            Assert.Throws<ObjectDisposedException>(() => recording.Stored(0));
        }

        Assert.Throws<ObjectDisposedException>(() => source.Head(1));
        recording.Dispose();
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Gzipped_and_zipped_files_read_as_the_plain_ones(string name)
    {
        FormatSample sample = FormatSamples.All[name];
        using Recording gzipped = EegFile.Open(Write(name, Opening.Gzipped, ".gz"), Options);
        AssertHolds(sample, gzipped);
        using Recording zipped = EegFile.Open(temp.Write("packed.zip", Opening.Zipped(sample.Files)), Options);
        AssertHolds(sample, zipped);
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_file_cut_anywhere_is_read_or_refused_with_a_code_and_a_path(string name)
    {
        string path = Write(name, bytes => bytes);
        foreach ((string file, byte[] bytes) in FormatSamples.All[name].Files)
        {
            for (int length = 0; length < bytes.Length; length += 1 + (bytes.Length / 200))
            {
                temp.Write(file, bytes[..length]);
                Assert.All(ReadEverything(path), diagnostic =>
                {
                    Assert.NotEqual(DiagnosticCodes.Unspecified, diagnostic.Code);
                    Assert.StartsWith(temp.Root, diagnostic.Path, StringComparison.Ordinal);
                });
            }

            temp.Write(file, bytes);
        }
    }

    // The warnings, or the error. Any other exception fails the test.
    private static IReadOnlyList<Diagnostic> ReadEverything(string path)
    {
        try
        {
            using Recording recording = EegFile.Open(path, Options);
            recording.Values();
            Assert.NotNull(recording.Annotations);
            return recording.Diagnostics;
        }
        catch (InputException exception)
        {
            return [exception.Diagnostic];
        }
    }

    private static void AssertHolds(FormatSample sample, Recording recording)
    {
        Assert.Equal(sample.Labels, recording.Channels.Select(channel => channel.Label));
        Assert.All(recording.Channels, channel => Assert.Equal(sample.RateHz, channel.RateHz));
        Assert.Equal(sample.Labels.Select((_, channel) => sample.Values(channel)), recording.Values());
    }

    private Recording Open(string name) => EegFile.Open(Write(name, bytes => bytes), Options);

    // Writes the files of a sample, and gives the path of the first.
    private string Write(string name, Func<byte[], byte[]> pack, string ending = "")
    {
        foreach ((string file, byte[] bytes) in FormatSamples.All[name].Files)
        {
            temp.Write(file + ending, pack(bytes));
        }

        return temp[name + ending];
    }
}
