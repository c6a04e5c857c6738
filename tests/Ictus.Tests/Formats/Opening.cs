using System.IO.Compression;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Formats;

/// <summary>Shorthand for the tests of the readers.</summary>
internal static class Opening
{
    public static Recording Open(this EdfBytes edf, ReadOptions options = null) =>
        Open(edf.ToBytes(), "a.edf", options);

    public static Recording Open(byte[] bytes, string name, ReadOptions options = null) =>
        EegFile.Open(name, bytes, options ?? new ReadOptions());

    public static byte[] Fixture(string name) =>
        File.ReadAllBytes(Path.Combine(Shared.Checkout, "tests", "Ictus.Tests", "Formats", "Arrays", "Fixtures", name));

    /// <summary>A whole channel in the file's own unit.</summary>
    public static double[] Stored(this Recording recording, int channel)
    {
        double[] samples = new double[recording.Channels[channel].SampleCount];
        recording.ReadSamples(channel, 0, samples);
        return samples;
    }

    /// <summary>The work ends in an error with these words, and reserves next to no memory on the way.</summary>
    public static void Refused(Func<object> work, params string[] words)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        string message = Assert.Throws<InputException>(work).Message;
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 16 << 20);
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }

    public static void HasWarning(this IEnumerable<string> warnings, params string[] words) =>
        Assert.Contains(warnings, warning => words.All(word => warning.Contains(word, StringComparison.Ordinal)));

    public static byte[] Gzipped(byte[] bytes) =>
        Packed(stream => new GZipStream(stream, CompressionLevel.Fastest), bytes);

    public static byte[] Packed(Func<Stream, Stream> packer, byte[] bytes)
    {
        var packed = new MemoryStream();
        using (Stream stream = packer(packed))
        {
            stream.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Zipped(params (string Name, byte[] Bytes)[] entries)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in entries)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return packed.ToArray();
    }
}
