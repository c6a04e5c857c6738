using System.CommandLine;
using Ictus.Cli.Shell;
using Ictus.Datasets;
using Ictus.Formats;
using Ictus.Parquet;
using Ictus.Signals;

namespace Ictus.Cli.Inputs;

/// <summary>The flags that say how files are read and cut into segments.</summary>
/// <param name="verb">The command.</param>
/// <param name="readsMarks">Whether it labels windows by the marked seizures.</param>
internal sealed class SourceFlags(Verb verb, bool readsMarks = true)
{
    private readonly ExcerptFlags excerpt = new(verb);
    private readonly Option<string?> window = verb.Flag<string?>(
        "--window",
        "SECONDS",
        "Cut each recording into windows of this length"
    );
    private readonly Option<string?> hop = verb.Flag<string?>(
        "--hop",
        "SECONDS",
        "From the start of one window to the next [default: the window]"
    );
    private readonly EventsFlag? events = readsMarks ? new(verb) : null;
    private readonly DatasetFlags dataset = new(verb);
    private readonly ReadFlags read = new(verb);

    public InputOptions Resolve(CommandContext context) =>
        new()
        {
            Reading = Reading(context),
            Window = Window(context),
            Excerpt = excerpt.Resolve(context),
            ParquetReader = ReadParquet,
        };

    // In a method of its own, so that Parquet's assemblies load only when they are needed.
    private static FeatureTable ReadParquet(string path, ReadOptions options, bool needsLabels) =>
        ParquetFeatureFile.ReadTable(path, options, needsLabels);

    private ReadOptions Reading(CommandContext context)
    {
        ReadOptions options = dataset.Apply(context, read.Options(context));
        return events?.Apply(context, options) ?? options;
    }

    private SlidingWindow? Window(CommandContext context)
    {
        double? seconds = context.Value<double?>(window);
        double? hopSeconds = context.Value<double?>(hop);
        OptionException.ThrowIfNotPositive("--window", seconds ?? 1);
        OptionException.ThrowIfNotPositive("--hop", hopSeconds ?? 1);
        if (seconds is null && hopSeconds is not null)
        {
            throw new OptionException("--hop needs --window.");
        }

        return seconds is { } length ? new SlidingWindow(length, hopSeconds ?? length) : null;
    }
}
