using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Datasets;

/// <summary>
/// Any input of signals as a stream of segments: one for each file, or its windows. Windows have the class of their
/// file or, where seizures are marked, the label <c>seizure</c> or <c>background</c>.
/// </summary>
public sealed class SegmentSource
{
    private readonly SegmentSource? whole;

    private SegmentSource(string path, IReadOnlyList<SourceFile> files, InputOptions options)
    {
        options.Excerpt.Validate();
        InputPath = path;
        Files = files;
        Options = options;
        Cutter = new SegmentCutter(files, options);
    }

    private SegmentSource(SegmentSource original, IReadOnlyList<SourceFile> files, SegmentSource? whole)
    {
        this.whole = whole;
        InputPath = original.InputPath;
        Files = files;
        Options = original.Options;
        Cutter = original.Cutter;
        Paths = original.Paths;
        Classes = original.Classes;
    }

    /// <summary>The files, in the order of the results.</summary>
    public IReadOnlyList<SourceFile> Files { get; }

    /// <summary>Every file that belongs to the input, also those that are left out. Write to none of them.</summary>
    public IEnumerable<string> Paths { get; private init; } = [];

    /// <summary>The classes in their order, if they are known before any file is read.</summary>
    internal IReadOnlyList<string>? Classes { get; private init; }

    internal string InputPath { get; }

    internal InputOptions Options { get; }

    internal SegmentCutter Cutter { get; private init; }

    /// <summary>The source that this is a subset of, or else itself.</summary>
    internal SegmentSource Whole => whole ?? this;

    /// <summary>Lists the files of an input. No samples are read yet.</summary>
    /// <param name="path">A recording; a folder or zip of recordings; a manifest; or a table of segments.</param>
    /// <param name="options">How it is read and cut.</param>
    /// <exception cref="InputException">It holds no signals, or is damaged, ambiguous or past a limit.</exception>
    /// <exception cref="OptionException">An option is out of range, or a chosen class is not there.</exception>
    public static SegmentSource Open(string path, InputOptions? options = null)
    {
        options ??= new InputOptions();
        InputKind kind = InputKindDetector.Detect(path, options.Reading);
        if (kind == InputKind.FeatureTable)
        {
            throw new InputException(
                DiagnosticCodes.WrongKind,
                path,
                $"{path} is a table of features already, not of signals."
            );
        }

        if (options.Classes is not null && kind != InputKind.Segments)
        {
            var classes = new Mention("classes", "InputOptions.Classes");
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "classes",
                $"{classes} needs a data set with labelled files, and {path} is not one."
            );
        }

        return OfKind(path, kind, options);
    }

    /// <summary>
    /// The same input with only some of its <see cref="Files"/>, such as one machine's share. Its features have the
    /// columns of the whole input, so that the tables of all subsets fit together.
    /// </summary>
    public SegmentSource Subset(IEnumerable<SourceFile> files) => new(this, [.. files], Whole);

    /// <summary>Reads the segments one by one. Each holds its samples, so it can be kept.</summary>
    /// <exception cref="InputException">A file cannot be used, and the options do not say to go on.</exception>
    public IEnumerable<Segment> Read() =>
        Process((segments, _, _) => segments.Select(Load).OfType<Segment>(), RunOptions.Default);

    internal static SegmentSource OfKind(string path, InputKind kind, InputOptions options)
    {
        ReadOptions reading = options.Reading;
        if (kind is InputKind.Recording or InputKind.AnnotatedRecordings)
        {
            SourceFile[] files =
                kind == InputKind.Recording
                    ? [SourceListing.OfRecording(path, reading)]
                    : SourceListing.OfAllRecordings(path, reading);
            return new SegmentSource(path, files, options)
            {
                Paths = InputFiles.Of(path, files.Select(file => file.Path)),
            };
        }

        Dataset all = DatasetFolder.Open(path, reading);
        Dataset chosen = options.Classes is null ? all : all.WithClasses([.. options.Classes]);
        return new SegmentSource(path, [.. chosen.Segments.Select(s => SourceListing.OfSegment(s, reading))], options)
        {
            Classes = chosen.Classes,
            Paths = InputFiles.Of(path, all.Segments.Select(segment => segment.Origin?.Path ?? "")),
        };
    }

    /// <summary>The recordings whose seizures are known, for windows of seizure and background.</summary>
    internal static SegmentSource OfAnnotated(string path, InputOptions options)
    {
        SourceFile[] files = SourceListing.OfAnnotatedRecordings(path, options.Reading, options.ContinuesAfterBad);
        return new SegmentSource(path, files, options)
        {
            Cutter = new SegmentCutter(files, options, needsLabels: true),
            Classes = [SlidingWindow.Background, SlidingWindow.Ictal],
            Paths = InputFiles.Of(path, files.Select(file => file.Path)),
        };
    }

    /// <summary>The same input, whose recordings take the steps of a recipe or model before they are cut.</summary>
    internal SegmentSource PreparedFor(Preparation stored)
    {
        if (stored.IsEmpty)
        {
            return this;
        }

        SourceFile Prepared(SourceFile file) => file with { Open = () => OpenPrepared(file, stored) };
        return new SegmentSource(this, [.. Files.Select(Prepared)], whole?.PreparedFor(stored));
    }

    /// <summary>Runs <paramref name="work"/> on all segments: at once, or with windows file by file.</summary>
    internal IEnumerable<T> Process<T>(SegmentWork<T> work, RunOptions run) =>
        Cutter.Process(Files, work, Options.ContinuesAfterBad ? Options.ReportBad : null, run);

    /// <summary>Whether the EDF and BDF files differ in the channels that are used. Only headers are read.</summary>
    internal bool HasMixedChannels()
    {
        if (Files.Count < 2 || Options.Excerpt.Channels.Count > 0)
        {
            return false;
        }

        IEnumerable<SourceFile> clinical = Files.Where(file => RecordingFiles.IsClinical(file.Path));
        return clinical.Select(SortedLabels).OfType<string>().Distinct().Skip(1).Any();
    }

    private static Recording OpenPrepared(SourceFile file, Preparation stored)
    {
        Recording recording = file.Open();
        try
        {
            return recording.Complete(stored);
        }
        catch
        {
            recording.Dispose();
            throw;
        }
    }

    private string? SortedLabels(SourceFile file)
    {
        try
        {
            using Recording recording = file.Open();
            IEnumerable<string> labels = Options
                .Excerpt.ChannelsOf(recording)
                .Select(channel => recording.Channels[channel].Label)
                .Select(label => ElectrodeLabel.Parse(label)?.ToString() ?? label);
            return string.Join('\n', labels.Order(StringComparer.Ordinal));
        }
        catch (InputException)
        {
            // The error is reported when the file is read.
            return null;
        }
    }

    private Segment? Load(Segment segment)
    {
        try
        {
            IReadOnlyList<Signal> signals = segment.Read();
            return segment with { Read = () => signals };
        }
        catch (InputException failure) when (Options.ContinuesAfterBad)
        {
            Options.ReportBad(segment.Name, failure);
            return null;
        }
    }
}
