namespace Ictus.Formats;

/// <summary>Reads and writes the text of recipe and model files.</summary>
public static class JsonFile
{
    /// <summary>Parses a file's text, and puts the file's name before any error.</summary>
    /// <typeparam name="T">What the file holds.</typeparam>
    /// <param name="path">The file.</param>
    /// <param name="parse">Parses the text, as <c>Detector.Parse</c> does.</param>
    /// <exception cref="InputException">The file cannot be read or parsed.</exception>
    public static T Read<T>(string path, Func<string, T> parse)
    {
        string text = ReadText(path);
        try
        {
            return parse(text);
        }
        catch (InputException exception)
        {
            Diagnostic cause = exception.Diagnostic with { Path = null };
            throw InputException.From(cause.In(path), exception);
        }
    }

    /// <summary>The text of a file, which may be in UTF-8, UTF-16 or Windows-1252.</summary>
    /// <exception cref="InputException">The path is not that of a file, or the file is past 256 MiB.</exception>
    public static string ReadText(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException(DiagnosticCodes.WrongKind, path, $"{path} is a folder, not a JSON file.");
        }

        if (!File.Exists(path))
        {
            throw RecordingFiles.NotFound(path);
        }

        using FileStream file = File.OpenRead(path);
        if (!file.CanSeek)
        {
            throw new InputException(
                DiagnosticCodes.WrongKind,
                path,
                $"{path} is a pipe. Save the recipe or model as a file first."
            );
        }

        if (file.Length > Limits.JsonBytes)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                path,
                $"{path} is larger than the limit of 256 MiB for a recipe or model file."
            );
        }

        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return TextDecoding.Decode(bytes);
    }

    /// <summary>Writes the whole text as UTF-8, or leaves the old file.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, string text) => AtomicFile.WriteText(path, writer => writer.Write(text));
}
