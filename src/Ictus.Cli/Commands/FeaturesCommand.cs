using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Inputs;
using Ictus.Cli.Outputs;
using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Parquet;
using Ictus.Recipes;
using Ictus.Reports;
using Ictus.Signals;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus features</c>: one row of features for each file or window.</summary>
internal sealed class FeaturesCommand : Verb
{
    private readonly Argument<string?> input;
    private readonly Option<string?> output,
        classes,
        shard;
    private readonly Option<bool> list;
    private readonly SourceFlags sources;
    private readonly RecipeFlags recipes;

    public FeaturesCommand()
        : base(
            "features",
            "Computes a table of features, with one row for each file or window.",
            "ictus features ictus-demo/segments --recipe akbari-ewt -o table.csv",
            "ictus features ictus-demo/synthetic_eeg.edf --method ewt --features std,line_length --window 4 --hop 2 -o table.parquet"
        )
    {
        input = Positional<string?>(
            "INPUT",
            "A recording, or a folder, zip, manifest or table of them",
            ArgumentArity.ZeroOrOne
        );
        output = Flag<string?>(
            "--output",
            "FILE",
            "The table: .csv, .tsv or .parquet [default: shown, not saved]",
            "-o"
        );
        list = Switch("--list", "Show every feature with its definition and options");
        classes = Flag<string?>("--classes", "A+B,C", "Only these classes of a data set; + merges");
        shard = Flag<string?>("--shard", "i/n", Shard.Help);
        sources = new SourceFlags(this);
        recipes = new RecipeFlags(this, learns: false);
    }

    public override void Run(CommandContext context)
    {
        if (context.Get(list))
        {
            FeatureOutput.ShowCatalogue(context);
            return;
        }

        string path = context.Get(input)
            ?? throw new OptionException($"INPUT is missing ({input.Description}). See ictus features --help.");
        OutputPath.CheckExtension(context.Get(output), ".csv", ".tsv", ".txt", ".parquet");
        Recipe recipe = recipes.Resolve(context);
        Shard share = Shard.Parse(context.Get(shard));
        Source source = Open(context, path);
        OutputPath.Check(context.Get(output), source.Paths.Concat([path, recipes.FilePath(context)]));

        var bad = new BadFiles(context);
        var extraction = new Extraction(SourceFlags.Suit(recipe, source, context)) { KeepsRates = true };
        FeatureRow? first = share.Count > 1 ? FirstRowOfAll(extraction, source, context) : null;
        extraction.OnBad = bad.Add;
        source = source with { Files = share.Take(source.Files, file => file.Name, file => file.Bytes) };
        IEnumerable<FeatureRow> rows = source.Through(extraction.Rows, bad.Add, context.Work("Features"));
        if (context.Get(output) is { } target)
        {
            Save(context, target, extraction, rows, first);
        }
        else if (extraction.Table(rows, null) is { Rows.Count: > 0 } table)
        {
            FeatureOutput.Say(context, table);
            context.Answer(() =>
                new JsonObject
                {
                    ["columns"] = Json.List(table.Columns),
                    ["rowCount"] = table.Rows.Count,
                    ["rows"] = FeatureOutput.ToJson(table.Rows),
                }
            );
        }
    }

    // The first row of the whole input names and orders the columns, so that the tables of all shares fit together.
    private static FeatureRow? FirstRowOfAll(Extraction extraction, Source source, CommandContext context)
    {
        extraction.OnBad = (_, _) => { };
        RunOptions run = context.Work("Features") with { Progress = null };
        return source
            .Files.SelectMany(file =>
                (source with { Files = [file] }).Through(
                    (segments, _, inner) => extraction.Rows(segments.Take(1), 1, inner),
                    (_, _) => { },
                    run
                )
            )
            .FirstOrDefault();
    }

    private static void Save(
        CommandContext context,
        string path,
        Extraction extraction,
        IEnumerable<FeatureRow> rows,
        FeatureRow? like
    )
    {
        // The columns are known once there is a row. If every file of every share failed there is no table, and an older one stays.
        using IEnumerator<FeatureRow> next = rows.GetEnumerator();
        bool hasRow = next.MoveNext();
        if (!hasRow && context.HasFailed && like is null)
        {
            return;
        }

        long count = 0;
        IEnumerable<FeatureRow> Counted()
        {
            for (; hasRow; hasRow = next.MoveNext(), count++)
            {
                yield return next.Current;
            }
        }

        Action<string, IReadOnlyList<string>, IEnumerable<FeatureRow>, FeatureRow?> write =
            RecordingFiles.Extension(path) == ".parquet" ? WriteParquet : FeatureFile.Write;
        write(path, extraction.Columns, Counted(), like);
        context.Say(
            $"Wrote {path}: {Wording.Count(count, "row")} of {Wording.Count(extraction.Columns.Count, "feature")}"
        );
        context.Answer(() =>
            new JsonObject
            {
                ["columns"] = Json.List(extraction.Columns),
                ["rowCount"] = count,
                ["output"] = path,
            }
        );
    }

    // In a method of its own, so that Parquet's assemblies load only when they are needed.
    private static void WriteParquet(
        string path,
        IReadOnlyList<string> columns,
        IEnumerable<FeatureRow> rows,
        FeatureRow? like
    ) => ParquetFeatureFile.Write(path, columns, rows, like);

    private Source Open(CommandContext context, string path)
    {
        InputKind kind = sources.KindOf(context, path);
        string[]? wanted = context.Get(classes) is { } text ? RecipeFlags.List(text) : null;
        return kind == InputKind.FeatureTable
                ? throw new InputException($"{path} is a table of features already, not of signals.")
            : wanted is not null && kind != InputKind.Segments
                ? throw new OptionException($"--classes needs a data set with labelled files, and {path} is not one.")
            : sources.Open(context, path, kind, wanted);
    }
}
