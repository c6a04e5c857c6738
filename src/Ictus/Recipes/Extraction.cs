using Ictus.Signals;

namespace Ictus.Recipes;

/// <summary>
/// Turns a stream of segments into the rows of one feature table, in parallel and in bounded memory. It remembers
/// the first segment, to which later ones are matched, so use one for each table and from one thread.
/// </summary>
public sealed class Extraction
{
    private const int SegmentsPerThread = 128;
    private const int MaxThreads = 1024;

    private readonly Recipe recipe;
    private readonly SignalMeter meter;
    private Measurement[]? firstRow;

    /// <summary>Prepares to compute the features of <paramref name="recipe"/>.</summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">The recipe has no features.</exception>
    public Extraction(Recipe recipe)
    {
        recipe.Validate();
        if (recipe.Blocks.Count == 0)
        {
            throw new InputException(
                DiagnosticCodes.WrongKind,
                null,
                $"The recipe \"{recipe.Name}\" has no features to compute, so it takes only feature tables."
            );
        }

        this.recipe = recipe;
        meter = new SignalMeter(recipe);
    }

    /// <summary>What every segment is brought to. The first segment that can be read sets it.</summary>
    public SegmentShape? Shape { get; internal set; }

    /// <summary>Whether each segment keeps its own rate. Such a table is to look at, not to learn from.</summary>
    public bool KeepsRates { get; init; }

    /// <summary>Receives each segment that cannot be used, in order. If null, the first one stops the work.</summary>
    public Action<Segment, InputException>? OnBad { get; set; }

    /// <summary>The names of the features, once there has been a row.</summary>
    public IReadOnlyList<string> Columns { get; private set; } = [];

    /// <summary>One row for each segment that can be used, in their order, as the result is enumerated.</summary>
    /// <param name="segments">The segments.</param>
    /// <param name="count">How many there are, for the progress.</param>
    /// <param name="run">How the work is run.</param>
    /// <exception cref="InputException">A segment cannot be used, and <see cref="OnBad"/> is null.</exception>
    public IEnumerable<FeatureRow> Rows(IEnumerable<Segment> segments, long count, RunOptions run)
    {
        OptionException.ThrowIfOutside("threads", run.Threads, 1);
        double done = 0;
        foreach (
            Segment[] chunk in WithShape(segments, run).Chunk(SegmentsPerThread * Math.Min(run.Threads, MaxThreads))
        )
        {
            RunOptions stage = run.Stage(done / count, (done + chunk.Length) / count);
            done += chunk.Length;

            var results = new Measured[chunk.Length];
            RunOptions inner = chunk.Length == 1 ? stage : stage.Inner;
            stage.ForBatches(chunk.Length, meter.BatchSize(Shape!.Samples), batch =>
                MeasureBatch(chunk[batch.Range], inner).CopyTo(results, batch.First)
            );
            foreach ((Segment segment, Measured result) in chunk.Zip(results))
            {
                if (Attempt(segment, () => Row(segment, result)) is { } row)
                {
                    yield return row;
                }
            }
        }
    }

    /// <summary>Collects what <see cref="Rows"/> gives into a table.</summary>
    /// <param name="rows">Rows of this extraction.</param>
    /// <param name="classes">The classes in their order; null to take them from the rows.</param>
    public FeatureTable Table(IEnumerable<FeatureRow> rows, IReadOnlyList<string>? classes)
    {
        // The columns are known only after the rows have been enumerated.
        FeatureRow[] all = [.. rows];
        return new FeatureTable(Columns, all, classes);
    }

    /// <summary>Fits the recipe to a table of this extraction. The model classifies segments like its own.</summary>
    /// <exception cref="InputException">A row has no label, or there are fewer than two classes.</exception>
    public Model Train(FeatureTable table, RunOptions? run = null) =>
        recipe.Train(table, Shape, run ?? RunOptions.Default);

    internal FeatureTable Table(Dataset data, RunOptions run) =>
        Table(Rows(data.Segments, data.Segments.Count, run), data.Classes);

    private IReadOnlyList<Signal> ChannelsOf(Segment segment, RunOptions run)
    {
        IReadOnlyList<Signal> signals = segment.Read();
        if (signals is not { Count: > 0 })
        {
            throw new InputException(DiagnosticCodes.NoEeg, null, "It has no EEG channel.");
        }

        return signals.Complete(recipe.Preparation, run);
    }

    /// <summary>Puts the segment's name before an error that does not say where it is.</summary>
    private static InputException Locate(Segment segment, InputException failure)
    {
        Diagnostic cause = failure.Diagnostic;
        if (cause.Path is not null || segment.Name.Length == 0)
        {
            return failure;
        }

        string time = segment.Window is { } window ? Invariant($", at {window.StartSeconds} s") : "";
        Diagnostic located = cause.Reword($"{segment.Name}{time}: {cause}") with { Path = segment.Name };
        return InputException.From(located, failure);
    }

    /// <summary>Passes the segments on, and takes <see cref="Shape"/> from the first that can be read.</summary>
    private IEnumerable<Segment> WithShape(IEnumerable<Segment> segments, RunOptions run)
    {
        foreach (Segment segment in segments)
        {
            if (Shape is not null)
            {
                yield return segment;
            }
            else if (Attempt(segment, () => ChannelsOf(segment, run)) is { } signals)
            {
                Shape = ShapeOf(signals) with { Source = segment.Name, Preparation = signals[0].Preparation };
                Segment alreadyRead = segment with { Read = () => signals };
                yield return alreadyRead;
            }
        }
    }

    private SegmentShape ShapeOf(IReadOnlyList<Signal> signals) =>
        new(
            KeepsRates ? null : signals.Max(signal => signal.KnownRateHz),
            recipe.Channels == ChannelUse.Each ? [.. signals.Select(signal => signal.Label)] : null,
            signals.Max(signal => signal.Length)
        )
        {
            Unit = signals[0].Unit,
        };

    /// <summary>The result of <paramref name="work"/>; null if it failed and <see cref="OnBad"/> was told.</summary>
    private T? Attempt<T>(Segment segment, Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (InputException failure)
        {
            if (OnBad is null)
            {
                throw Locate(segment, failure);
            }

            OnBad(segment, Locate(segment, failure));
            return null;
        }
    }

    /// <summary>Reads segments until their channels fill a batch of the meter, measures them, and so on.</summary>
    private List<Measured> MeasureBatch(Segment[] segments, RunOptions run)
    {
        List<Measured> results = [];
        List<Signal[]> waiting = [];
        void MeasureWaiting()
        {
            results.AddRange(MeasureTogether(waiting, run));
            waiting.Clear();
        }

        foreach (Segment segment in segments)
        {
            try
            {
                waiting.Add(Shape!.Conform(ChannelsOf(segment, run), run));
            }
            catch (InputException failure)
            {
                MeasureWaiting();
                results.Add(new Measured([], failure));
                continue;
            }

            if (waiting.Sum(channels => channels.Length) >= meter.BatchSize(waiting[^1][0].Length))
            {
                MeasureWaiting();
            }
        }

        MeasureWaiting();

        // With OnBad they are reported later, so that bad segments come in their order and on one thread.
        int firstBad = results.FindIndex(result => result.Failure is not null);
        if (OnBad is null && firstBad >= 0)
        {
            throw Locate(segments[firstBad], results[firstBad].Failure!);
        }

        return results;
    }

    /// <param name="segments">The channels of each segment.</param>
    /// <param name="run">How the work is run.</param>
    private List<Measured> MeasureTogether(List<Signal[]> segments, RunOptions run)
    {
        try
        {
            Measurement[] all = segments is [Signal[] only]
                ? meter.MeasureChannels(only, run)
                : meter.MeasureAll([.. segments.SelectMany(channels => channels)], run);
            List<Measured> results = [];
            int first = 0;
            foreach (Signal[] segment in segments)
            {
                Measurement[] channels = all[first..(first + segment.Length)];
                first += segment.Length;
                results.Add(new(recipe.Channels == ChannelUse.Mean ? [Measurement.Mean(channels)] : channels, null));
            }

            return results;
        }
        catch (InputException failure) when (segments.Count == 1)
        {
            return [new Measured([], failure)];
        }
        catch (InputException)
        {
            return [.. segments.SelectMany(channels => MeasureTogether([channels], run))];
        }
    }

    private FeatureRow Row(Segment segment, Measured result)
    {
        if (result.Failure is not null)
        {
            throw result.Failure;
        }

        Measurement[] channels = result.Channels;
        if (firstRow is null)
        {
            firstRow = channels;
            Columns = ColumnsOf(channels);
        }

        foreach ((Measurement expected, Measurement found) in firstRow.Zip(channels))
        {
            expected.CheckSameModes(found);
        }

        double[] values =
            channels.Length == 1 ? channels[0].Values : [.. channels.SelectMany(channel => channel.Values)];
        return new FeatureRow(segment.Name, segment.Label, values) { Group = segment.Group, Window = segment.Window };
    }

    private string[] ColumnsOf(Measurement[] channels)
    {
        string[] prefixes = ColumnNames.Prefixes(Shape!.Channels ?? [""]);
        IEnumerable<string> columns = channels.SelectMany(
            (channel, c) => channel.Columns(recipe.MeasuredBlocks).Select(column => prefixes[c] + column)
        );
        return [.. ColumnNames.Distinct(columns)];
    }

    /// <summary>The features of each channel of a segment, or the reason why it has none.</summary>
    private sealed record Measured(Measurement[] Channels, InputException? Failure);
}
