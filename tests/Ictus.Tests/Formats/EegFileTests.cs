using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

public class EegFileTests
{
    private static readonly byte[] Edf = new EdfBytes().ToBytes();

    [Theory]
    [InlineData("night.txt")]
    [InlineData("NIGHT.REC")]
    [InlineData("night")]
    public void Content_counts_before_the_extension(string name) => Assert.Equal("EDF", Open(Edf, name).Format);

    [Fact]
    public void The_extension_counts_where_the_content_is_unclear() =>
        Assert.Equal(EdfBytes.Expected(0, 30), Open([(byte)' ', .. Edf[1..]], "night.EDF").Stored(0));

    [Fact]
    public void A_row_of_padded_numbers_is_not_taken_for_edf() =>
        Assert.False(
            EdfHeader.BeginsEdf(Encoding.ASCII.GetBytes("0       " + string.Concat(Enumerable.Repeat("12  ", 200))))
        );

    [Fact]
    public void A_packed_recording_reads_as_the_plain_one()
    {
        byte[][] forms =
        [
            Gzipped(Edf),
            [.. Gzipped(Edf[..500]), .. Gzipped(Edf[500..])],
            Zipped(("a/night.edf.gz", Gzipped(Edf)), ("__MACOSX/a/._night.edf", [1])),
        ];
        Assert.All(forms, bytes => Assert.Equal(EdfBytes.Expected(0, 30), Open(bytes, "packed").Stored(0)));
    }

    [Fact]
    public void A_packed_recording_too_large_for_memory_is_read_from_a_temporary_file()
    {
        var edf = new EdfBytes { Records = 2000, Tracks = [new("Cz", 10_000)] };
        using Recording recording = Open(
            Gzipped([.. edf.Header(), .. edf.Record(0), .. new byte[1998 * 20_000], .. edf.Record(1999)]),
            "a.edf.gz"
        );
        Assert.Equal(EdfBytes.Expected(0, 10_000), recording.Read("Cz", to: 1).Samples);
        Assert.Equal(EdfBytes.Expected(0, 10_000), recording.Read("Cz", from: 1999).Samples);
    }

    [Fact]
    public void A_gzip_file_that_is_cut_is_never_a_shorter_recording()
    {
        byte[] packed = Gzipped(new EdfBytes { Records = 50 }.ToBytes());
        Assert.All(Enumerable.Range(3, packed.Length - 3), length =>
            Refused(() => Open(packed[..length], "a.edf.gz"), "cut short")
        );
    }

    [Fact]
    public void A_gzip_file_whose_members_state_more_than_4_gibibytes_is_refused_and_none_of_it_is_kept()
    {
        byte[] member = Packed(stream => new GZipStream(stream, CompressionLevel.Optimal), new byte[16 << 20]);
        byte[] packed = [.. Enumerable.Repeat(member, 300).SelectMany(bytes => bytes)];
        Refused(() => Open(packed, "a.txt.gz"), "4 GiB");
    }

    [Fact]
    public void Gzipped_text_that_states_more_than_2_gibibytes_is_refused_unread()
    {
        byte[] packed = Packed(
            stream => new GZipStream(stream, CompressionLevel.NoCompression),
            [.. Enumerable.Repeat("1\n"u8.ToArray(), 2 << 20).SelectMany(line => line)]
        );
        BinaryPrimitives.WriteUInt32LittleEndian(packed.AsSpan(^4), 3u << 30);
        Refused(() => Open(packed, "a.txt.gz"), "2 GiB");
    }

    [Fact]
    public void Archives_nest_two_deep() =>
        Refused(() => Open(Gzipped(Zipped(("a.gz", Gzipped(Edf)))), "a.gz"), "2 deep");

    [Fact]
    public void An_archive_that_states_more_than_4_gibibytes_is_refused_unread()
    {
        byte[] zip = Zipped(("a.npy", [1]), ("b.npy", [2]));
        BinaryPrimitives.WriteUInt32LittleEndian(zip.AsSpan(zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24), 3u << 30);
        BinaryPrimitives.WriteUInt32LittleEndian(
            zip.AsSpan(zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24),
            3u << 30
        );
        Refused(() => Open(zip, "a.npz"), "4 GiB");
    }

    [Theory]
    [InlineData("", "a.edf", "is empty")]
    [InlineData("version https://git-lfs.github.com/spec/v1\noid sha256:0\n", "a.edf", "Git LFS pointer")]
    [InlineData("<!DOCTYPE html>\n<title>Sign in</title>", "a.edf", "web page")]
    [InlineData("Brain Vision Data Exchange Header File\n", "a.vhdr", "has no NumberOfChannels")]
    [InlineData("onset\tduration\teventType\n0\t9\tbckg\n", "a.tsv", "holds annotations")]
    [InlineData("\0\0\0\0\u0001\0\0\0\u0002", "a.mat", "does not begin as a .mat file does")]
    [InlineData("\0\0\0\0\u0001\0\0\0\u0002", "a.bin", "no format that Ictus reads")]
    public void What_is_not_a_recording_is_named_for_what_it_is(string content, string name, string words) =>
        Refused(() => Open(Encoding.Latin1.GetBytes(content), name), name, words);

    [Fact]
    public void A_missing_file_gets_the_nearest_name_and_a_folder_is_called_one()
    {
        using var folder = new TempFolder();
        folder.Write("night.edf", Edf);
        Refused(() => EegFile.Open(folder["nigth.edf"]), "does not exist", "Did you mean \"night.edf\"?");
        Refused(() => EegFile.Open(folder.Root), "is a folder");
        Refused(() => EegFile.Open(""), "empty");
    }
}
