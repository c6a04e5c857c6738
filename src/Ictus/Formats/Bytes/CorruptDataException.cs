namespace Ictus.Formats;

/// <summary>A parser's finding that bytes break the rules of their format. It does not know the file's name.</summary>
/// <param name="cause">A clause that can follow a colon, such as "its header has no shape".</param>
/// <param name="innerException">The failure behind it, if there is one.</param>
internal sealed class CorruptDataException(string cause, Exception? innerException = null)
    : IOException(cause, innerException)
{
    /// <summary>Runs a parser, and turns what it or a decompressor finds wrong into an error about the file.</summary>
    /// <param name="path">What messages call the file.</param>
    /// <param name="format">What messages call its format.</param>
    /// <param name="parse">The parser.</param>
    public static T Translate<T>(string path, string format, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException or NotSupportedException)
        {
            // The messages of other exceptions are about the internals of .NET.
            string detail = exception switch
            {
                EndOfStreamException => ": it ends too early",
                CorruptDataException => $": {exception.Message}",
                _ => "",
            };
            throw new InputException(
                DiagnosticCodes.Damaged,
                path,
                $"{path} is a {format} file that is damaged or cut short{detail}. Copy or save it again.",
                exception
            );
        }
    }
}
