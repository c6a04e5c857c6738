using Ictus.Formats;

namespace Ictus.Cli.Shell;

/// <summary>Checks an output's path before any work is done for it.</summary>
internal static class OutputPath
{
    /// <summary>Throws if <paramref name="output"/> is a folder, or is one of the inputs under any name.</summary>
    public static void Check(string? output, params IEnumerable<string?> inputs)
    {
        if (output is null)
        {
            return;
        }

        if (output.Trim().Length == 0 || Directory.Exists(output))
        {
            throw Refusal(
                DiagnosticCodes.InvalidValue,
                output,
                $"The output \"{output}\" must name a file, not a folder."
            );
        }

        // What does not exist yet is no input, which spares resolving every path of a large data set.
        if (!File.Exists(output))
        {
            return;
        }

        StringComparison comparison = OperatingSystem.IsLinux()
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        string target = RecordingFiles.ResolveLinks(output);
        foreach (string? input in inputs)
        {
            if (!string.IsNullOrEmpty(input) && RecordingFiles.ResolveLinks(input).Equals(target, comparison))
            {
                throw Refusal(
                    DiagnosticCodes.WouldOverwrite,
                    output,
                    $"The output \"{output}\" would replace \"{input}\", which this command uses. Choose another name."
                );
            }
        }
    }

    /// <summary>Throws if <paramref name="output"/> has an extension that is none of those given.</summary>
    public static void CheckExtension(string? output, params string[] extensions)
    {
        string? extension = Path.GetExtension(output);
        if (string.IsNullOrEmpty(extension) || extensions.Contains(extension, StringComparer.OrdinalIgnoreCase))
        {
            return;
        }

        throw Refusal(
            DiagnosticCodes.InvalidValue,
            output,
            $"\"{output}\" names a format that this command does not write. "
                + $"End it in one of {string.Join(", ", extensions)}."
        );
    }

    private static OptionException Refusal(string code, string? output, string message) =>
        OptionException.From(new Diagnostic(code, message) { Path = output });
}
