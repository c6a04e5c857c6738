using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Opens recordings: EDF and BDF, BrainVision, EEGLAB, FIF, Persyst, Nihon Kohden, MATLAB and NumPy arrays, text
/// tables and workbooks, gzipped or not.
/// </summary>
public static class EegFile
{
    /// <summary>
    /// Opens a recording, whose format is told by its content first and its extension second. A file that is streamed,
    /// as EDF and BDF are, stays open until the result is disposed of. Its BIDS sidecars are applied, and then
    /// <see cref="ReadOptions.Preparation"/>.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the file leaves open, such as its rate, and how it is prepared.</param>
    /// <exception cref="InputException">The file is missing, damaged, ambiguous or past a limit.</exception>
    /// <exception cref="OptionException">An option is out of range, or a channel to exclude is not there.</exception>
    public static Recording Open(string path, ReadOptions? options = null)
    {
        Recording recording = Open(ByteSource.Open(path), options ?? new ReadOptions());
        if (UnknownExclusion(recording) is { } unknown)
        {
            recording.Dispose();
            throw unknown;
        }

        return recording;
    }

    /// <summary>One file of many may lack an excluded channel, but for one by itself the name is a mistake.</summary>
    internal static OptionException? UnknownExclusion(Recording recording) =>
        recording.Diagnostics.FirstOrDefault(one => one.Code == DiagnosticCodes.ExclusionUnknown) is { } unknown
            ? OptionException.From(unknown)
            : null;

    /// <summary>Passes the reader's warnings to <paramref name="warn"/>, and returns the recording.</summary>
    internal static Recording PassWarnings(Recording recording, Action<Diagnostic>? warn)
    {
        foreach (Diagnostic warning in recording.Diagnostics)
        {
            warn?.Invoke(warning);
        }

        return recording;
    }

    /// <summary>Opens a file that is in memory.</summary>
    internal static Recording Open(string name, byte[] bytes, ReadOptions options) =>
        Open(new ByteSource(name, bytes), options);

    /// <summary>Opens a recording, and closes <paramref name="source"/> unless the recording streams from it.</summary>
    /// <param name="source">The file.</param>
    /// <param name="options">What the file leaves open.</param>
    /// <param name="depth">The number of archives that the file lies in.</param>
    internal static Recording Open(ByteSource source, ReadOptions options, int depth = 0)
    {
        Recording stored = OpenStored(source, options with { IsNested = true }, depth);
        if (options.IsNested)
        {
            return stored;
        }

        try
        {
            Recording described = Sidecars.Apply(stored, source, options);

            // The reader of tables has judged each column by all of its values already.
            if (stored is not TableRecording)
            {
                described = KindCheck.Apply(described, options.Preparation.Exclude);
            }

            Recording prepared = PreparedRecording.Of(described, options.Preparation, isUnitRemembered: false);
            foreach (Diagnostic warning in options.Strict ? prepared.Diagnostics : [])
            {
                Guesses.ThrowIfRefused(options.Strict, warning);
            }

            return prepared;
        }
        catch
        {
            stored.Dispose();
            throw;
        }
    }

    private static Recording OpenStored(ByteSource source, ReadOptions options, int depth)
    {
        Recording? recording = null;
        try
        {
            OptionException.ThrowIfNotPositive("rate", options.RateHz ?? 1);
            options.Preparation.Validate();
            recording = Read(source, options, depth);
            return recording;
        }
        finally
        {
            if ((recording as StreamedRecording)?.Source != source)
            {
                source.Dispose();
            }
        }
    }

    private static Recording Read(ByteSource source, ReadOptions options, int depth)
    {
        if (source.Length == 0)
        {
            throw new InputException(DiagnosticCodes.NoSamples, source.Name, $"{source.Name} is empty.");
        }

        FileHead head = FileHead.Of(source);
        if (Gzip.Recognises(head.Bytes))
        {
            CheckDepth(source, depth);
            return Open(Gzip.Unpack(source), options, depth + 1);
        }

        if (ZipRecording.Recognises(head.Bytes))
        {
            CheckDepth(source, depth);
            return ZipRecording.Read(source, head, options, depth);
        }

        return options.Formats.Identify(source.Name, head).Open(source, options);
    }

    private static void CheckDepth(ByteSource archive, int depth)
    {
        if (depth >= Limits.ArchiveDepth)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                archive.Name,
                $"{archive.Name} has archives within archives; the limit is {Limits.ArchiveDepth} deep. "
                    + $"Unpack it first."
            );
        }
    }
}
