using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Inputs;

/// <summary>A command's input as a stream of segments: whole files, or windows of them.</summary>
/// <param name="Files">In the order of the results.</param>
/// <param name="Excerpt">What is taken of each.</param>
/// <param name="Window">How each is cut, or null for one segment a file.</param>
internal sealed record Source(IReadOnlyList<SourceFile> Files, Excerpt Excerpt, SlidingWindow? Window)
{
    // Copies keep this, so that a share fares as it would within the whole.
    private readonly bool isBatch = Files.Count > 1;

    // The rows of a table have times all or none.
    private readonly bool isAllParts = Files.All(file => file.Part is not null);

    /// <summary>The work on some segments, given with their number.</summary>
    public delegate IEnumerable<T> Work<T>(IEnumerable<Segment> segments, long count, RunOptions run);

    /// <summary>The classes in their order, if the files are labelled.</summary>
    public IReadOnlyList<string>? Classes { get; init; }

    /// <summary>Every file of the input, also those that are left out, which no output may replace.</summary>
    public required IEnumerable<string> Paths { get; init; }

    /// <summary>Hears of what the reader of a file repaired.</summary>
    public required Action<Diagnostic> OnWarning { get; init; }

    /// <summary>One segment for each file.</summary>
    public IReadOnlyList<Segment> Whole =>
        [
            .. Files.Select(file => new Segment(file.Name, file.Label, () => Read(file))
            {
                Group = file.Group,
                Window = isAllParts ? Excerpt.Of(file.Part).Span : null,
            }),
        ];

    /// <summary>Runs <paramref name="work"/> on all segments. With windows it is called for one file after another, each open only meanwhile.</summary>
    public IEnumerable<T> Through<T>(Work<T> work, Action<string, InputException> onBad, RunOptions run) =>
        Window is null
            ? work(Whole, Files.Count, run)
            : Files.SelectMany(
                (file, i) =>
                    Windows(file, Window, work, onBad, run.Stage((double)i / Files.Count, (i + 1.0) / Files.Count))
            );

    /// <summary>Whether EDF or BDF files among the input differ in their channels. Only headers are read.</summary>
    public bool HasMixedChannels()
    {
        string? Labels(SourceFile file)
        {
            try
            {
                using Recording recording = file.Open();
                return string.Join(
                    '\n',
                    Excerpt
                        .ChannelsOf(recording)
                        .Select(c => recording.Channels[c].Label)
                        .Select(label => ElectrodeLabel.Parse(label)?.ToString() ?? label)
                        .Order(StringComparer.Ordinal)
                );
            }
            catch (InputException)
            {
                // It is named when its turn comes.
                return null;
            }
        }

        return Files.Count > 1
            && Excerpt.Channels.Count == 0
            && Files
                .Where(file => RecordingFiles.IsClinical(file.Path))
                .Select(Labels)
                .OfType<string>()
                .Distinct()
                .Skip(1)
                .Any();
    }

    private Signal[] Read(SourceFile file)
    {
        using Recording recording = EegFile.PassWarnings(file.Open(), OnWarning);
        return OfOneAmongMany(() => Excerpt.Of(file.Part).Read(recording));
    }

    private IEnumerable<T> Windows<T>(
        SourceFile file,
        SlidingWindow window,
        Work<T> work,
        Action<string, InputException> onBad,
        RunOptions run
    )
    {
        Recording? recording = null;
        try
        {
            (IEnumerable<Segment> Windows, long Count) cut = ([], 0);
            try
            {
                recording = EegFile.PassWarnings(file.Open(), OnWarning);
                int[] channels = OfOneAmongMany(() => Excerpt.ChannelsOf(recording));
                cut = window.Cut(
                    recording,
                    channels,
                    Excerpt.Of(file.Part).TimeOf(recording, channels[0]),
                    file.Label.Length > 0 ? null : file.Seizures()
                );
                if (cut.Count == 0)
                {
                    throw new InputException(
                        Invariant(
                            $"{file.Name} has no stretch as long as one window of {window.Seconds} s. Use a shorter --window."
                        )
                    );
                }
            }
            catch (InputException failure)
            {
                onBad(file.Name, failure);
            }

            Segment Named(Segment part) =>
                part with
                {
                    Name = file.Name,
                    Label = file.Label.Length > 0 ? file.Label : part.Label,
                    Group = file.Group,
                };
            foreach (T result in work(cut.Windows.Select(Named), cut.Count, run))
            {
                yield return result;
            }
        }
        finally
        {
            recording?.Dispose();
        }
    }

    // A channel that one file of many lacks is a fault of that file, not of the command line.
    private T OfOneAmongMany<T>(Func<T> choose)
    {
        try
        {
            return choose();
        }
        catch (OptionException failure) when (isBatch)
        {
            throw new InputException(Hints.Word(failure), failure);
        }
    }
}
