using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Inputs;
using Ictus.Cli.Outputs;
using Ictus.Cli.Shell;
using Ictus.Datasets;
using Ictus.Formats;
using Ictus.Parquet;
using Ictus.Recipes;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus features</c>: one row of features for each file or window.</summary>
internal sealed class FeaturesCommand : Verb
{
    private readonly Argument<string?> input;
    private readonly Option<string?> output;
    private readonly Option<string?> classes;
    private readonly Option<string?> shard;
    private readonly Option<bool> list;
    private readonly SourceFlags sources;
    private readonly RecipeFlags recipes;

    public FeaturesCommand()
        : base(
            "features",
            "Computes a table of features, with one row for each file or window.",
            "ictus features ictus-demo/segments --recipe akbari-ewt -o table.csv",
            "ictus features ictus-demo/synthetic_eeg.edf --method ewt --features std,line_length "
                + "--window 4 --hop 2 -o table.parquet"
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
        shard = Flag<string?>("--shard", "i/n", ShardFlag.Help);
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
        string? target = context.Get(output);
        OutputPath.CheckExtension(target, ".csv", ".tsv", ".txt", ".parquet");
        Recipe recipe = recipes.Resolve(context);
        SegmentSource source = Open(context, path);
        OutputPath.Check(target, FileKind.FeatureTable, source.Paths.Concat([path, recipes.FilePath(context)]));

        using LazyFeatureTable rows = source.StreamFeatures(recipe, context.Work("Features"));
        if (target is null)
        {
            FeatureOutput.Show(context, rows.ToTable());
            return;
        }

        // If every file of the input failed there is no table, and an older one stays.
        if (rows.Columns.Count > 0 || !context.HasFailed)
        {
            Save(context, target, rows);
        }
    }

    private static void Save(CommandContext context, string path, LazyFeatureTable rows)
    {
        if (RecordingFiles.Extension(path) == ".parquet")
        {
            WriteParquet(path, rows);
        }
        else
        {
            FeatureFile.WriteRows(path, rows);
        }

        string features = Amounts.Count(rows.Columns.Count, "feature");
        context.Say($"Wrote {path}: {Amounts.Count(rows.RowsRead, "row")} of {features}");
        context.Answer(() =>
            new JsonObject
            {
                ["columns"] = Json.List(rows.Columns),
                ["rowCount"] = rows.RowsRead,
                ["output"] = path,
            }
        );
    }

    // In a method of its own, so that Parquet's assemblies load only when they are needed.
    private static void WriteParquet(string path, LazyFeatureTable rows) => ParquetFeatureFile.WriteRows(path, rows);

    private SegmentSource Open(CommandContext context, string path)
    {
        Shard share = ShardFlag.Parse(context.Get(shard));
        InputOptions options = sources.Resolve(context) with
        {
            Classes = context.Get(classes) is { } text ? RecipeFlags.List(text) : null,
            OnBad = new BadFiles(context).Add,
        };
        var whole = SegmentSource.Open(path, options);
        return share.Count == 1 ? whole : whole.Subset(share.Take(whole.Files, file => file.Name, file => file.Bytes));
    }
}
