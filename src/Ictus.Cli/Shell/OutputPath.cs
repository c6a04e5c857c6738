namespace Ictus.Cli.Shell;

/// <summary>Checks an output's path before any work is done for it.</summary>
internal static class OutputPath
{
    /// <summary>Throws if <paramref name="output"/> is a folder or is one of <paramref name="inputs"/>, under any name.</summary>
    public static void Check(string? output, params IEnumerable<string?> inputs)
    {
        if (output is null)
        {
            return;
        }

        if (output.Trim().Length == 0 || Directory.Exists(output))
        {
            throw new OptionException($"The output \"{output}\" must name a file, not a folder.");
        }

        // What does not exist yet is no input, which spares resolving every path of a large data set.
        if (!File.Exists(output))
        {
            return;
        }

        StringComparison comparison = OperatingSystem.IsLinux()
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        string target = Resolve(output);
        if (
            inputs.FirstOrDefault(input => !string.IsNullOrEmpty(input) && Resolve(input).Equals(target, comparison)) is
            { } same
        )
        {
            throw new OptionException(
                $"The output \"{output}\" would replace \"{same}\", which this command uses. Choose another name."
            );
        }
    }

    /// <summary>Throws if <paramref name="output"/> has an extension that names none of the formats that can be written. Without one, it gets the first.</summary>
    public static void CheckExtension(string? output, params string[] extensions)
    {
        if (
            Path.GetExtension(output) is { Length: > 0 } extension
            && !extensions.Contains(extension, StringComparer.OrdinalIgnoreCase)
        )
        {
            throw new OptionException(
                $"\"{output}\" names a format that this command does not write. End it in one of {string.Join(", ", extensions)}."
            );
        }
    }

    /// <summary>The full path with every symbolic link in it followed.</summary>
    public static string Resolve(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null
            ? entry.FullName
            : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
