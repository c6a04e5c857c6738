using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Writes EDF+ files, which EEG viewers open. <see cref="EegFile"/> reads them.</summary>
public static class EdfFile
{
    /// <summary>
    /// Writes signals that start together, each rounded to 16 bits over its own range, or to 24 (BDF+) if the path ends
    /// in <c>.bdf</c>. Whole numbers that fit are kept exactly, and rates to one part in a million. The file names no
    /// patient, and appears whole or not at all.
    /// </summary>
    /// <param name="path">The file to write.</param>
    /// <param name="signals">At least one, each with a rate.</param>
    /// <param name="start">
    /// The clock time from which <see cref="Signal.StartSeconds"/> and the annotations count, if it is known.
    /// </param>
    /// <param name="annotations">Notes to store with the signals.</param>
    /// <returns>Warnings of what the format could not hold: a long label, or a length that had to be padded.</returns>
    /// <exception cref="InputException">
    /// A signal is empty, has no rate or is not finite, or the file cannot be written.
    /// </exception>
    public static IReadOnlyList<string> Write(
        string path,
        IReadOnlyList<Signal> signals,
        DateTime? start = null,
        IReadOnlyList<Annotation>? annotations = null
    ) => [.. WriteWithDiagnostics(path, signals, start, annotations).Select(warning => warning.Message)];

    /// <summary>The same as <see cref="Write"/>, but each warning has its code and path.</summary>
    /// <inheritdoc cref="Write"/>
    public static IReadOnlyList<Diagnostic> WriteWithDiagnostics(
        string path,
        IReadOnlyList<Signal> signals,
        DateTime? start = null,
        IReadOnlyList<Annotation>? annotations = null
    ) => WriteSignals(path, signals, EdfClock.Of(start), annotations ?? []);

    /// <summary>The same for signals from a recording, whose time of day is kept even if its date is hidden.</summary>
    internal static IReadOnlyList<Diagnostic> WriteExcerpt(
        string path,
        IReadOnlyList<Signal> signals,
        Recording recording,
        IReadOnlyList<Annotation> annotations
    ) => WriteSignals(path, signals, EdfClock.Of(recording), annotations);

    /// <summary>
    /// Writes an EDF+ file without signals, which viewers lay over the recording that it starts with.
    /// </summary>
    internal static void WriteAnnotations(string path, IReadOnlyList<Annotation> annotations, Recording recording) =>
        AtomicFile.Write(path, new EdfWriter(path, [], EdfClock.Of(recording), annotations).WriteTo);

    private static IReadOnlyList<Diagnostic> WriteSignals(
        string path,
        IReadOnlyList<Signal> signals,
        EdfClock start,
        IReadOnlyList<Annotation> annotations
    )
    {
        if (signals.Count is 0 or > Limits.Channels)
        {
            throw new InputException(
                DiagnosticCodes.NotWritable,
                path,
                $"{path} would have {signals.Count:N0} signals; it must have from 1 to {Limits.Channels:N0}. "
                    + $"Choose channels with {Mention.Channel}."
            );
        }

        // Cut at one time, signals of different rates have their first samples up to a step apart.
        double spreadSeconds = signals.Max(signal => signal.StartSeconds) - signals.Min(signal => signal.StartSeconds);
        double slowestHz = signals.Min(signal => signal.RateHz);
        if (spreadSeconds * slowestHz > 0.999 || signals.Any(signal => signal.Length == 0))
        {
            throw new InputException(
                DiagnosticCodes.NotWritable,
                path,
                $"{path}: the signals of an EDF file must start together, and none may be empty."
            );
        }

        var writer = new EdfWriter(path, signals, start, annotations);
        AtomicFile.Write(path, writer.WriteTo);
        return writer.Warnings;
    }
}
