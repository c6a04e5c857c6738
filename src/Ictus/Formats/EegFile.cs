using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Opens recordings: EDF, EDF+, BDF and BDF+, MATLAB and NumPy arrays, text tables and workbooks, gzipped or not.</summary>
public static class EegFile
{
    /// <summary>Opens a recording, whose format is told by its content first and its extension second. An EDF or BDF stays open until the result is disposed of.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the file leaves open, such as the rate of a text file.</param>
    /// <exception cref="InputException">The file is missing, damaged, ambiguous or past a limit.</exception>
    public static Recording Open(string path, ReadOptions? options = null) =>
        Open(ByteSource.Open(path), options ?? new ReadOptions());

    /// <summary>Gives the recording back, once <paramref name="warn"/> has heard what its reader repaired.</summary>
    internal static Recording PassWarnings(Recording recording, Action<Diagnostic>? warn)
    {
        foreach (Diagnostic warning in recording.Diagnostics)
        {
            warn?.Invoke(warning);
        }

        return recording;
    }

    /// <summary>Opens a file that is in memory, such as an entry of an archive.</summary>
    internal static Recording Open(string name, byte[] bytes, ReadOptions options) =>
        Open(new ByteSource(name, bytes), options);

    /// <summary>Opens a recording that then owns <paramref name="source"/>, which lies in <paramref name="depth"/> archives.</summary>
    internal static Recording Open(ByteSource source, ReadOptions options, int depth = 0)
    {
        Recording? recording = null;
        try
        {
            OptionException.ThrowIfNotPositive("rate", options.RateHz ?? 1);
            return recording = RecordingFormats.Read(source, options, depth);
        }
        finally
        {
            if (recording is not EdfRecording streamed || !streamed.Reads(source))
            {
                source.Dispose();
            }
        }
    }
}
