using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>The catalogue of formats: how each is recognised, and who reads it.</summary>
internal static class RecordingFormats
{
    /// <summary>How much of a file its format is told from.</summary>
    public const int HeadBytes = 4096;

    public static Recording Read(ByteSource source, ReadOptions options, int depth)
    {
        byte[] head = source.Head(HeadBytes);
        string extension = RecordingFiles.Extension(source.Name);
        return head switch
        {
            [] => throw new InputException($"{source.Name} is empty."),
            _ when EdfHeader.Recognises(head) => new EdfRecording(source, options),
            _ when Gzip.Recognises(head) => EegFile.Open(Gzip.Unpack(Nested(source, depth)), options, depth + 1),
            _ when ZipRecording.Recognises(head) => ZipRecording.Read(Nested(source, depth), options, depth),
            _ when NpyReader.Recognises(head) => ArrayFiles.ReadNpy(source, options),
            _ when Mat5Reader.Recognises(head) => ArrayFiles.ReadMat5(source, options),
            _ when Mat73Reader.Recognises(head) => ArrayFiles.ReadMat73(source, options),
            _ when EventSource.Recognises(head) => throw new InputException(
                $"{source.Name} holds annotations, not samples. Give the recording that it belongs to."
            ),
            _ when Unsupported(head, extension) is { } advice => throw new InputException($"{source.Name} is {advice}"),
            _ when RecordingFiles.IsClinical(source.Name) && !HasLines(head) => new EdfRecording(source, options),
            _ when TextDecoding.IsText(head) => TextRecording.Read(source.Name, source.ToArray(), options),
            _ => throw new InputException(
                extension is ".mat" or ".npy" or ".npz" or ".xlsx"
                    ? $"{source.Name} does not begin as a {extension} file does. It is damaged or in an old format; save it again."
                    : $"{source.Name} is in no format that Ictus reads recordings from. These are EDF, BDF, MATLAB, NumPy, text and .xlsx."
            ),
        };
    }

    private static ByteSource Nested(ByteSource archive, int depth) =>
        depth < Limits.ArchiveDepth
            ? archive
            : throw new InputException(
                Invariant(
                    $"{archive.Name} has archives within archives; the limit is {Limits.ArchiveDepth} deep. Unpack it first."
                )
            );

    private static bool HasLines(ReadOnlySpan<byte> head) =>
        head[..Math.Min(head.Length, EdfHeader.BlockBytes)].ContainsAny("\r\n"u8) && TextDecoding.IsText(head);

    private static string? Unsupported(ReadOnlySpan<byte> head, string extension) =>
        head.StartsWith("version https://git-lfs"u8)
            ? "a Git LFS pointer, not the data. Fetch the data with \"git lfs pull\"."
        : head.StartsWith("/annex/objects/"u8)
            ? "a git-annex pointer, not the data. Fetch the data with \"datalad get\"."
        : head.StartsWith("<!DOCTYPE html"u8) || head.StartsWith("<!doctype html"u8) || head.StartsWith("<html"u8)
            ? "a web page, not a recording. Download the file itself."
        : head is [0x80, >= 2 and <= 5, ..] && extension is ".pkl" or ".pickle" or ".npy"
            ? "a Python pickle, which can run code and is never read. Save the array with numpy.save."
        : RecordingFiles.IsForeign(extension) || extension == ".vmrk"
            ? $"a {extension} file, which Ictus does not read. Export it as EDF, for example with MNE."
        : null;
}
