using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Datasets;

/// <summary>Work on <paramref name="count"/> segments, which can be read only while its results are.</summary>
internal delegate IEnumerable<T> SegmentWork<T>(IEnumerable<Segment> segments, long count, RunOptions run);

/// <summary>Turns the files of an input into segments.</summary>
/// <param name="allFiles">The whole input, so that a subset is treated as it would be within the whole.</param>
/// <param name="options">The excerpt and the window.</param>
/// <param name="needsLabels">Whether windows that are neither seizure nor background are left out.</param>
internal sealed class SegmentCutter(IReadOnlyList<SourceFile> allFiles, InputOptions options, bool needsLabels = false)
{
    private readonly bool isBatch = allFiles.Count > 1;

    // Either all rows of a table have times, or none.
    private readonly bool keepsTimes = allFiles.All(file => file.Part is not null);

    /// <summary>The excerpt of a file as one segment.</summary>
    public Segment WholeSegment(SourceFile file) =>
        new(file.Name, file.Label, () => Read(file))
        {
            Group = file.Group,
            Window = keepsTimes ? options.Excerpt.Within(file.Part).Span : null,
        };

    /// <summary>Runs <paramref name="work"/> on all segments. With windows, one file is open at a time.</summary>
    /// <param name="files">The files to cut.</param>
    /// <param name="work">What to do with their segments.</param>
    /// <param name="onBad">Receives a file that cannot be cut into windows; null to throw its error.</param>
    /// <param name="run">Its progress is shared equally between the files.</param>
    public IEnumerable<T> Process<T>(
        IReadOnlyList<SourceFile> files,
        SegmentWork<T> work,
        Action<string, InputException>? onBad,
        RunOptions run
    )
    {
        if (options.Window is not { } window)
        {
            return work(files.Select(WholeSegment), files.Count, run);
        }

        RunOptions StageOf(int file) => run.Stage((double)file / files.Count, (file + 1.0) / files.Count);
        return files.SelectMany((file, i) => ProcessWindows(file, window, work, onBad, StageOf(i)));
    }

    private Recording Open(SourceFile file)
    {
        Recording recording = file.Open();
        try
        {
            return options.Excerpt.WithPairs(EegFile.PassWarnings(recording, options.Reading.WarningSink));
        }
        catch
        {
            recording.Dispose();
            throw;
        }
    }

    private IReadOnlyList<Signal> Read(SourceFile file)
    {
        using Recording recording = Open(file);
        return BlamingFile(() => options.Excerpt.Within(file.Part).Read(recording), recording);
    }

    private IEnumerable<T> ProcessWindows<T>(
        SourceFile file,
        SlidingWindow window,
        SegmentWork<T> work,
        Action<string, InputException>? onBad,
        RunOptions run
    )
    {
        Recording? recording = null;
        try
        {
            IEnumerable<Segment> windows = [];
            long count = 0;
            try
            {
                recording = Open(file);
                (windows, count) = Cut(file, recording, window);
            }
            catch (InputException failure) when (onBad is not null)
            {
                onBad(file.Name, failure);
            }

            foreach (T result in work(windows, count, run))
            {
                yield return result;
            }
        }
        finally
        {
            recording?.Dispose();
        }
    }

    private (IEnumerable<Segment> Windows, long Count) Cut(SourceFile file, Recording recording, SlidingWindow window)
    {
        bool hasClass = file.Label.Length > 0;
        int[] channels = BlamingFile(() => options.Excerpt.ChannelsOf(recording), recording);
        Interval time = options.Excerpt.Within(file.Part).TimeOf(recording, channels[0]);
        SeizureList? marks = hasClass ? null : file.FindSeizures();
        (IEnumerable<Segment> windows, long count) = window.Cut(recording, channels, time, marks?.Seizures);
        if (count == 0)
        {
            throw new InputException(
                DiagnosticCodes.TooShort,
                file.Name,
                $"{file.Name} has no stretch as long as one window of {window.Seconds} s. "
                    + $"Use a shorter {Mention.Window}."
            );
        }

        Segment Describe(Segment part) =>
            part with
            {
                Name = file.Name,
                Label = hasClass ? file.Label : part.Label,
                Group = file.Group,
            };
        windows = windows.Select(Describe);
        return marks?.Unlabelled is { Count: > 0 } unknown
            ? WithUnknown(file, windows, count, unknown)
            : (windows, count);
    }

    // What follows an onset without an end, and what a reviewer was unsure of, is not background.
    private (IEnumerable<Segment> Windows, long Count) WithUnknown(
        SourceFile file,
        IEnumerable<Segment> windows,
        long count,
        IReadOnlyList<Interval> unknown
    )
    {
        bool IsUnknown(Segment segment) =>
            segment.Label == SlidingWindow.Background
            && unknown.Any(time => time.OverlapSeconds(segment.Window!.Value) > 0);
        long unknownCount = windows.LongCount(IsUnknown);
        if (unknownCount > 0)
        {
            string fate = needsLabels ? "were left out" : "have no label";
            options.Reading.Warn(
                DiagnosticCodes.WindowsUnlabelled,
                file.Name,
                $"{file.Name}: {unknownCount} of its {count} windows {fate}, "
                    + $"as they follow an onset whose end is not marked, or hold an event that is not decided."
            );
        }

        if (needsLabels)
        {
            return (windows.Where(segment => !IsUnknown(segment)), count - unknownCount);
        }

        return (windows.Select(segment => IsUnknown(segment) ? segment with { Label = "" } : segment), count);
    }

    // A channel that one file of many lacks is a fault of that file, not of the options.
    private T BlamingFile<T>(Func<T> choose, Recording recording)
    {
        try
        {
            return choose();
        }
        catch (OptionException failure) when (isBatch)
        {
            throw InputException.From(failure.Diagnostic with { Path = recording.Name }, failure);
        }
    }
}
