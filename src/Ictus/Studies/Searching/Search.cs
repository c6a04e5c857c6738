using Ictus.Formats;

namespace Ictus.Studies;

/// <summary>Searches recordings on disk for seizures, and writes what it finds as SzCORE's event files.</summary>
public static class Search
{
    /// <summary>Searches one recording.</summary>
    /// <param name="recordingPath">The recording.</param>
    /// <param name="eventsPath">
    /// The event file to write, or null for none. A file there that holds a person's marks, or that lies where the
    /// recording's annotations are kept, is first copied to <c>NAME.1.bak</c>. One that does both is refused, and so is
    /// a file of another kind. A name that ends in <c>.edf</c> gets EDF+ annotations.
    /// </param>
    /// <param name="options">The detector, and how to apply it.</param>
    /// <param name="run">Threads, progress, cancellation and warnings.</param>
    /// <exception cref="InputException">Nothing could be searched, or the file cannot be written.</exception>
    /// <exception cref="OptionException">An option is wrong, or the recording or its marks would be lost.</exception>
    public static SearchResult InFile(
        string recordingPath,
        string? eventsPath = null,
        SearchOptions? options = null,
        RunOptions? run = null
    )
    {
        RecordingFiles.ThrowIfMissing(recordingPath);
        return FileSearch.Run(recordingPath, eventsPath, options ?? new SearchOptions(), run ?? RunOptions.Default);
    }

    /// <summary>
    /// Searches the recordings at any depth under a folder. A search that was stopped resumes: a recording is skipped
    /// if neither it, its sidecars nor the options have changed since its event file was written.
    /// </summary>
    /// <param name="recordingsFolder">The folder to search.</param>
    /// <param name="eventsFolder">The folder that gets the event files, in the same tree as the recordings.</param>
    /// <param name="options">The detector, how to apply it, and which share of the folder to search.</param>
    /// <param name="run">Threads, progress, cancellation and warnings.</param>
    /// <returns>
    /// A result for each recording, in path order. A bad one has a <see cref="SearchResult.Error"/>, and does not stop
    /// the others.
    /// </returns>
    /// <exception cref="InputException">The folder is missing, or holds no recordings.</exception>
    /// <exception cref="OptionException">The output is a file, or a recording's annotations would be lost.</exception>
    public static IReadOnlyList<SearchResult> InFolder(
        string recordingsFolder,
        string eventsFolder,
        SearchOptions? options = null,
        RunOptions? run = null
    ) =>
        new FolderSearch(recordingsFolder, eventsFolder, options ?? new SearchOptions()).Run(run ?? RunOptions.Default);
}
