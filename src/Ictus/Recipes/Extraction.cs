using Ictus.Signals;

namespace Ictus.Recipes;

/// <summary>Turns a stream of segments into the rows of one feature table, in parallel and in bounded memory.</summary>
internal sealed class Extraction
{
    private const int SegmentsPerThread = 128;

    private readonly Recipe recipe;
    private readonly SignalMeter meter;
    private Measurement[]? firstRow;

    public Extraction(Recipe recipe)
    {
        recipe.Validate();
        if (recipe.Blocks.Count == 0)
        {
            throw new InputException(
                $"The recipe \"{recipe.Name}\" has no features to compute, so it takes only feature tables."
            );
        }

        (this.recipe, meter) = (recipe, new SignalMeter(recipe));
    }

    /// <summary>What every segment is brought to. Unless it is given, the first segment that can be read sets it.</summary>
    public SegmentShape? Shape { get; set; }

    /// <summary>Whether each segment stays at its own rate, which suits a table to look at but not one to learn from.</summary>
    public bool KeepsRates { get; init; }

    /// <summary>Receives each segment that cannot be used, in order, and lets the rest go on. Without it the first one stops the work.</summary>
    public Action<Segment, InputException>? OnBad { get; set; }

    /// <summary>The names of the features, once there has been a row.</summary>
    public IReadOnlyList<string> Columns { get; private set; } = [];

    public FeatureTable Table(Dataset data, RunOptions run) =>
        Table(Rows(data.Segments, data.Segments.Count, run), data.Classes);

    public FeatureTable Table(IEnumerable<FeatureRow> rows, IReadOnlyList<string>? classes)
    {
        FeatureRow[] all = [.. rows];
        return new FeatureTable(Columns, all, classes);
    }

    /// <summary>One row for each of the <paramref name="count"/> segments that can be used, in their order.</summary>
    public IEnumerable<FeatureRow> Rows(IEnumerable<Segment> segments, long count, RunOptions run)
    {
        OptionException.ThrowIfOutside("threads", run.Threads, 1);
        double done = 0;
        foreach (Segment[] wave in WithShape(segments).Chunk(SegmentsPerThread * Math.Min(run.Threads, 1024)))
        {
            var outcomes = new Outcome[wave.Length];
            RunOptions stage = run.Stage(done / count, (done += wave.Length) / count);
            RunOptions inner = wave.Length == 1 ? stage : stage.Inner;
            stage.For(wave.Length, i => outcomes[i] = Measure(wave[i], inner));
            foreach ((Segment segment, Outcome outcome) in wave.Zip(outcomes))
            {
                if (Attempt(segment, () => Row(segment, outcome.Channels ?? throw outcome.Failure!)) is { } row)
                {
                    yield return row;
                }
            }
        }
    }

    private static IReadOnlyList<Signal> ChannelsOf(Segment segment) =>
        segment.Read() is { Count: > 0 } signals ? signals : throw new InputException("It has no EEG channel.");

    private static InputException Naming(Segment segment, InputException failure)
    {
        string place = segment.Window is { } window
            ? Invariant($"{segment.Name}, at {window.StartSeconds} s")
            : segment.Name;
        return failure.Message.Contains(segment.Name, StringComparison.Ordinal)
            ? failure
            : new InputException($"{place}: {failure.Message}", failure);
    }

    private IEnumerable<Segment> WithShape(IEnumerable<Segment> segments)
    {
        foreach (Segment segment in segments)
        {
            if (Shape is not null)
            {
                yield return segment;
            }
            else if (Attempt(segment, () => ChannelsOf(segment)) is { } signals)
            {
                Shape = new SegmentShape(
                    segment.Name,
                    KeepsRates ? null : signals.Max(signal => signal.KnownRateHz),
                    recipe.Channels == ChannelUse.Each ? [.. signals.Select(signal => signal.Label)] : null,
                    signals.Max(signal => signal.Length)
                );
                yield return segment with
                {
                    Read = () => signals,
                };
            }
        }
    }

    private T? Attempt<T>(Segment segment, Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (InputException failure)
        {
            (OnBad ?? ((_, named) => throw named))(segment, Naming(segment, failure));
            return null;
        }
    }

    private Outcome Measure(Segment segment, RunOptions run)
    {
        try
        {
            Signal[] signals = Shape!.Conform(ChannelsOf(segment), run);
            var channels = new Measurement[signals.Length];
            RunOptions inner = signals.Length == 1 ? run with { Progress = null } : run.Inner;
            run.For(signals.Length, c => channels[c] = meter.Measure(signals[c], inner));
            return new Outcome(recipe.Channels == ChannelUse.Mean ? [Measurement.Mean(channels)] : channels, null);
        }
        catch (InputException failure)
        {
            return OnBad is null ? throw Naming(segment, failure) : new Outcome(null, failure);
        }
    }

    private FeatureRow Row(Segment segment, Measurement[] channels)
    {
        if (firstRow is null)
        {
            firstRow = channels;
            string[] prefixes = ColumnNames.Prefixes(Shape!.Channels ?? [""]);
            Columns = ColumnNames.Distinct(
                channels.SelectMany(
                    (channel, c) => channel.Columns(recipe.Blocks).Select(column => prefixes[c] + column)
                )
            );
        }

        foreach ((Measurement expected, Measurement found) in firstRow.Zip(channels))
        {
            expected.CheckSameModes(found);
        }

        double[] values =
            channels.Length == 1 ? channels[0].Values : [.. channels.SelectMany(channel => channel.Values)];
        return new FeatureRow(segment.Name, segment.Label, values) { Group = segment.Group, Window = segment.Window };
    }

    private sealed record Outcome(Measurement[]? Channels, InputException? Failure);
}
