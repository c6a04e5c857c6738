using Ictus.Formats;
using Ictus.Studies;

namespace Ictus.Cli.Shell;

/// <summary>Checks an output's path before any work is done for it.</summary>
internal static class OutputPath
{
    /// <summary>
    /// Throws if <paramref name="output"/> is a folder, is one of the inputs under any name, or holds another kind of
    /// file than is to be written.
    /// </summary>
    public static void Check(string? output, FileKind kind, params IEnumerable<string?> inputs)
    {
        CheckPlace(output, inputs);
        if (output is not null)
        {
            FileKinds.ThrowIfOther(output, kind);
        }
    }

    /// <summary>The same for an output whose kind only its extension tells. Any table may replace a table.</summary>
    public static void Check(string? output, params IEnumerable<string?> inputs)
    {
        CheckPlace(output, inputs);
        if (output is null)
        {
            return;
        }

        FileKind found = FileKinds.Of(output);
        FileKind kind = (Path.GetExtension(output).ToLowerInvariant(), found) switch
        {
            (".html" or ".htm", _) => FileKind.Page,
            (".svg", _) => FileKind.Figure,
            (".edf" or ".bdf" or ".npy", _) => FileKind.Modes,
            (not ".csv", FileKind.Events) => FileKind.Unknown,
            (_, FileKind.Recording or FileKind.Binary or FileKind.Page or FileKind.Figure) => FileKind.Unknown,
            _ => found,
        };
        FileKinds.ThrowIfOther(output, kind);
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

    private static void CheckPlace(string? output, IEnumerable<string?> inputs)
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

    private static OptionException Refusal(string code, string? output, string message) =>
        OptionException.From(new Diagnostic(code, message) { Path = output });
}
