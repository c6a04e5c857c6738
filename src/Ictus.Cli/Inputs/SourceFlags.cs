using System.CommandLine;
using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Parquet;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Cli.Inputs;

/// <summary>The flags that say how files are read and cut into segments.</summary>
internal sealed class SourceFlags(Verb verb)
{
    private const double AnnotatedWindowSeconds = 4;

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
    private readonly ReadFlags read = new(verb);

    /// <summary>The recipe, averaging over channels if the recordings of <paramref name="source"/> have no columns in common.</summary>
    public static Recipe Suit(Recipe recipe, Source source, CommandContext context)
    {
        if (recipe.Channels == ChannelUse.Mean || !source.HasMixedChannels())
        {
            return recipe;
        }

        context.Warn(
            "The recordings differ in their channels, so each feature is averaged over the channels. To keep channels apart, choose them with --channel."
        );
        return recipe with { Channels = ChannelUse.Mean };
    }

    public ReadOptions Options(CommandContext context) => read.Options(context);

    /// <summary>What a path holds. The features and segments of a <paramref name="model"/> show what a table without labels is.</summary>
    public InputKind KindOf(CommandContext context, string path, Model? model = null) =>
        DatasetFolder.KindOf(path, Options(context, model), model?.Columns[0]);

    public FeatureTable OpenTable(CommandContext context, string path, string? feature = null) =>
        CutsSignals(context)
            ? throw new OptionException(
                $"{path} is a feature table and holds no signals, so channels, times and windows cannot be chosen."
            )
        : FeatureFile.IsParquet(path) ? ReadParquet(path, Options(context), needsLabel: feature is null)
        : FeatureFile.Read(path, Options(context), feature);

    /// <summary>Whether any flag chooses a part of the signals.</summary>
    public bool CutsSignals(CommandContext context) => !excerpt.Resolve(context).IsWhole || Window(context) is not null;

    /// <summary>Lists signals, with or without labels.</summary>
    public Source Open(
        CommandContext context,
        string path,
        InputKind kind,
        string[]? classes = null,
        Model? model = null
    )
    {
        ReadOptions options = Options(context, model);
        SlidingWindow? given = Window(context);
        if (kind is InputKind.Recording or InputKind.AnnotatedRecordings)
        {
            return Over(
                context,
                path,
                kind == InputKind.Recording
                    ? [SourceFiles.OfRecording(path, options)]
                    : SourceFiles.OfRecordings(path, options),
                given
            );
        }

        Dataset all = DatasetFolder.Open(path, options),
            data = classes is null ? all : all.WithClasses(classes);
        return Over(
            context,
            path,
            [.. data.Segments.Select(segment => SourceFiles.OfSegment(segment, options))],
            given
        ) with
        {
            Classes = data.Classes,
            Paths = InputFiles.Of(path, all.Segments.Select(segment => segment.Origin?.Path ?? "")),
        };
    }

    /// <summary>Lists recordings whose seizures are marked, to be cut into windows of seizure and background.</summary>
    public Source OpenAnnotated(CommandContext context, string path, bool skipBad)
    {
        SlidingWindow? given = Window(context);
        if (given is null)
        {
            context.Warn(
                Invariant(
                    $"The recordings are cut into windows of {AnnotatedWindowSeconds} s; --window sets another length. To find whole seizures, use --recipe detector."
                )
            );
        }

        return Over(
            context,
            path,
            SourceFiles.OfAnnotated(path, Options(context), skipBad),
            given ?? new(AnnotatedWindowSeconds, AnnotatedWindowSeconds)
        ) with
        {
            Classes = [SlidingWindow.Background, SlidingWindow.Ictal],
        };
    }

    // In a method of its own, so that Parquet's assemblies load only when they are needed.
    private static FeatureTable ReadParquet(string path, ReadOptions options, bool needsLabel) =>
        ParquetFeatureFile.Read(path, options, needsLabel);

    // A row has one channel, so it is no segment for a model that needs several.
    private ReadOptions Options(CommandContext context, Model? model) =>
        model?.Shape is { Channels: null or [_] } shape
            ? Options(context) with
            {
                Expected = (shape.Samples, shape.Channels is not null),
            }
            : Options(context);

    private Source Over(CommandContext context, string path, SourceFile[] files, SlidingWindow? cut) =>
        new(files, excerpt.Resolve(context), cut)
        {
            Paths = InputFiles.Of(path, files.Select(file => file.Path)),
            OnWarning = context.Warn,
        };

    private SlidingWindow? Window(CommandContext context)
    {
        (double? seconds, double? hopSeconds) = (context.Value<double?>(window), context.Value<double?>(hop));
        OptionException.ThrowIfNotPositive("--window", seconds ?? 1);
        OptionException.ThrowIfNotPositive("--hop", hopSeconds ?? 1);
        return seconds is { } length ? new SlidingWindow(length, hopSeconds ?? length)
            : hopSeconds is null ? null
            : throw new OptionException("--hop needs --window.");
    }
}
