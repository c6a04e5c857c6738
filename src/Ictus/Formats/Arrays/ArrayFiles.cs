using System.IO.Compression;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads the recording in a MATLAB or NumPy file.</summary>
internal static class ArrayFiles
{
    public static Recording ReadMat5(ByteSource source, ReadOptions options) =>
        Checked(source.Name, "MATLAB", () =>
            new ArrayRecording(source.Name, Mat5Reader.List(source), options).Read("MATLAB 5")
        );

    public static Recording ReadMat73(ByteSource source, ReadOptions options) =>
        Checked(source.Name, "MATLAB 7.3", () =>
        {
            using var reader = new Mat73Reader(source);
            return new ArrayRecording(source.Name, reader.List(), options).Read("MATLAB 7.3");
        });

    // The one array of the file has no name, so there is nothing for --variable to choose.
    public static Recording ReadNpy(ByteSource source, ReadOptions options) =>
        Checked(source.Name, "NumPy", () =>
            new ArrayRecording(
                source.Name,
                [NpyReader.Read("the array", () => source.OpenStream(), source.Length)],
                options with
                {
                    Variable = null,
                }
            ).Read("NumPy")
        );

    public static Recording ReadNpz(ByteSource source, IEnumerable<ZipArchiveEntry> entries, ReadOptions options)
    {
        // Listing an array takes only its header. Reading it takes the whole entry, so that its checksum is compared.
        Variable Read(ZipArchiveEntry entry)
        {
            string name = entry.FullName[..^".npy".Length];
            Variable listed = NpyReader.Read(
                name,
                entry.Open,
                Math.Min(entry.Length, Math.Min(entry.CompressedLength, source.Length) * NumberType.MostDeflateRatio)
            );
            return listed is not Variable.Numbers numbers
                ? listed
                : numbers with
                {
                    Read = () =>
                    {
                        using ByteSource unpacked = Archive.Unpack(entry, source.Name);
                        return (
                            (Variable.Numbers)NpyReader.Read(name, () => unpacked.OpenStream(), unpacked.Length)
                        ).Read();
                    },
                };
        }

        return new ArrayRecording(source.Name, [.. entries.Select(Read)], options).Read("NumPy archive");
    }

    /// <summary>Words what a parser found wrong with a file's structure as an error about that file.</summary>
    public static Recording Checked(string name, string kind, Func<Recording> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException or NotSupportedException)
        {
            // Our own causes are clauses; those of the framework are sentences about its internals.
            string cause =
                exception is EndOfStreamException ? ": it ends too early"
                : exception.Message is [>= 'a' and <= 'z', ..] ? $": {exception.Message}"
                : "";
            throw new InputException(
                $"{name} is a {kind} file that is damaged or cut short{cause}. Copy or save it again.",
                exception
            );
        }
    }
}
