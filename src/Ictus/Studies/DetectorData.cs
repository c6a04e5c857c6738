using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>Opens the annotated recordings that a detector is trained or validated on.</summary>
public static class DetectorData
{
    /// <summary>
    /// Lists the recordings of several folders or zips, as <see cref="AnnotatedFolder"/> finds them. One name is one
    /// person in all of them. A recording's source is the folder that holds its person's folder. Every recording is
    /// opened once, so that a bad one is named before the long work begins.
    /// </summary>
    /// <param name="paths">The folders or zips.</param>
    /// <param name="options">How to read the recordings, and where warnings go.</param>
    /// <param name="skipBad">Leaves out, with a warning, a recording that cannot be read or searched.</param>
    /// <exception cref="InputException">A folder has no annotated recording, or a recording is bad.</exception>
    /// <exception cref="OptionException">One folder lies within another.</exception>
    public static IReadOnlyList<AnnotatedRecording> Open(
        IReadOnlyList<string> paths,
        ReadOptions? options = null,
        bool skipBad = false
    )
    {
        options ??= new ReadOptions();
        ThrowIfNested(paths);
        var usable = new List<AnnotatedRecording>();
        foreach (string path in paths)
        {
            foreach (AnnotatedRecording recording in AnnotatedFolder.Open(path, options, skipBad))
            {
                if (IsSearchable(recording, options, skipBad))
                {
                    string name = paths.Count == 1 ? recording.Name : $"{FolderName(path)}/{recording.Name}";
                    usable.Add(recording with { Name = name, Source = SourceOf(recording, path) });
                }
            }
        }

        return usable;
    }

    private static string FolderName(string path) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));

    private static string SourceOf(AnnotatedRecording recording, string root)
    {
        string[] folders = [FolderName(root), .. recording.Name.Split('/', '\\')[..^1]];
        int own = Array.FindLastIndex(folders, folder =>
            folder == recording.Patient || folder == $"sub-{recording.Patient}"
        );
        return folders[Math.Max(0, own - 1)];
    }

    // A recording that is counted twice would weigh twice.
    private static void ThrowIfNested(IReadOnlyList<string> paths)
    {
        string[] full =
        [
            .. paths.Select(path =>
                Path.TrimEndingDirectorySeparator(RecordingFiles.ResolveLinks(path)) + Path.DirectorySeparatorChar
            ),
        ];
        for (int inner = 0; inner < full.Length; inner++)
        {
            for (int outer = 0; outer < full.Length; outer++)
            {
                if (inner != outer && full[inner].StartsWith(full[outer], StringComparison.Ordinal))
                {
                    throw new OptionException(
                        DiagnosticCodes.ConflictingOptions,
                        null,
                        $"{paths[inner]} is already part of {paths[outer]}. Give each recording once."
                    );
                }
            }
        }
    }

    private static bool IsSearchable(AnnotatedRecording source, ReadOptions options, bool skipBad)
    {
        try
        {
            using Recording recording = source.Open();
            Montage.ToSearch(recording.Name, recording.Channels, null, new RunOptions { OnDiagnostic = options.Warn });
            return true;
        }
        catch (InputException failure) when (skipBad)
        {
            options.Warn(failure.Diagnostic.Append($"{source.Name} was left out."));
            return false;
        }
        catch (InputException failure)
        {
            Diagnostic fault = failure.Diagnostic;
            throw InputException.From(fault.Reword($"{fault} {Mention.SkipBad} leaves such files out."), failure);
        }
    }
}
