namespace Ictus.Formats;

/// <summary>Reads and writes the text of recipe and model files.</summary>
internal static class JsonFile
{
    /// <summary>Builds something from a file's text with <paramref name="parse"/>, and puts the file's name before any error.</summary>
    public static T Read<T>(string path, Func<string, T> parse)
    {
        string text = ReadText(path);
        try
        {
            return parse(text);
        }
        catch (InputException exception)
        {
            throw new InputException($"{path}: {exception.Message}", exception);
        }
    }

    public static string ReadText(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException(
                Directory.Exists(path) ? $"{path} is a folder, not a JSON file." : RecordingFiles.Missing(path)
            );
        }

        using FileStream file = File.OpenRead(path);
        if (!file.CanSeek || file.Length > Limits.JsonBytes)
        {
            throw new InputException(
                file.CanSeek
                    ? $"{path} is larger than the limit of 256 MiB for a recipe or model file."
                    : $"{path} is a pipe. Save the recipe or model as a file first."
            );
        }

        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return TextDecoding.Decode(bytes);
    }

    public static void Write(string path, string text) => AtomicFile.WriteText(path, writer => writer.Write(text));
}
