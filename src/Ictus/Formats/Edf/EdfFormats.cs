namespace Ictus.Formats;

/// <summary>The rows of EDF and BDF in the table of formats. One reader serves both.</summary>
internal static class EdfFormats
{
    public static RecordingFormat Edf { get; } = Describe("EDF", [".edf", ".rec"], head => EdfHeader.BeginsEdf(head));

    public static RecordingFormat Bdf { get; } = Describe("BDF", [".bdf"], head => EdfHeader.BeginsBdf(head));

    private static RecordingFormat Describe(string name, string[] extensions, Func<byte[], bool> hasSignature)
    {
        FormatMatch Recognise(FileHead head)
        {
            if (hasSignature(head.Bytes))
            {
                return FormatMatch.Certain;
            }

            // A damaged header gets the reader's own error, but a table that is merely misnamed is read as text.
            return extensions.Contains(head.Extension) && !HasLines(head.Bytes) ? FormatMatch.Possible : FormatMatch.No;
        }

        return new RecordingFormat
        {
            Name = name,
            Extensions = extensions,
            Recognise = Recognise,
            Open = (source, options) => new EdfRecording(source, options),
            LacksSignals = source => !new EdfHeader(source, new WarningList(source.Name)).HasSampledSignals,
            IsClinical = true,
        };
    }

    private static bool HasLines(ReadOnlySpan<byte> head) =>
        head[..Math.Min(head.Length, EdfHeader.BlockBytes)].ContainsAny("\r\n"u8) && TextDecoding.IsText(head);
}
