using System.CommandLine;
using Ictus.Cli.Detecting;
using Ictus.Cli.Shell;
using Ictus.Decomposition;
using Ictus.Detection;
using Ictus.Features;
using Ictus.Formats;
using Ictus.Learning;
using Ictus.Recipes;

namespace Ictus.Cli.Inputs;

/// <summary><c>--recipe</c>, and the flags that override its steps.</summary>
internal sealed class RecipeFlags(Verb verb, bool learns)
{
    private readonly Option<string?> recipe = verb.Flag<string?>(
        "--recipe",
        "NAME|FILE",
        "A built-in recipe (see ictus recipes) or a JSON file [default: default]"
    );
    private readonly Option<string?> features = verb.Flag<string?>(
        "--features",
        "A,B",
        "Features instead of the recipe's (see ictus features --list)"
    );
    private readonly Option<string?>? classifier = !learns
        ? null
        : verb.Flag<string?>(
            "--classifier",
            "NAME",
            $"Classifier instead of the recipe's: {string.Join(", ", Classifiers.All.Methods.Select(method => method.Name))}. Options follow colons: svm:kernel=linear:c=10"
        );

    private readonly MethodFlags methods = new(verb);

    /// <summary>A built-in recipe by its name, or else a file.</summary>
    public static Recipe Load(string nameOrPath)
    {
        if (DetectorRuns.Takes(nameOrPath))
        {
            throw new OptionException("A detector's recipe takes whole recordings. Use it with evaluate or train.");
        }

        if (!IsPath(nameOrPath))
        {
            return Recipe.BuiltIn(nameOrPath);
        }

        Recipe read = JsonFile.Read(nameOrPath, text => Recipe.Parse(text));
        return read.Name == new Recipe().Name
            ? read with
            {
                Name = Path.GetFileNameWithoutExtension(nameOrPath),
            }
            : read;
    }

    public static string[] List(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } names
            ? names
            : throw new OptionException($"A list of names with commas is expected, but \"{text}\" has none.");

    public string NameOrPath(CommandContext context) => context.Get(recipe) ?? Recipe.DefaultName;

    /// <summary>The recipe's file, if it has one.</summary>
    public string? FilePath(CommandContext context) => IsPath(NameOrPath(context)) ? NameOrPath(context) : null;

    public string[]? FeatureNames(CommandContext context) => context.Get(features) is { } text ? List(text) : null;

    /// <summary>Whether any flag changes the features.</summary>
    public bool ChangesFeatures(CommandContext context) =>
        context.Get(features) is not null || methods.AreGiven(context);

    public string? ClassifierName(CommandContext context) => classifier is null ? null : context.Get(classifier);

    /// <summary>The recipe for a feature table, of which only the pipeline applies.</summary>
    public Recipe ResolveForTable(CommandContext context) =>
        methods.AreGiven(context)
            ? throw new OptionException("A feature table holds no signals, so --method and its options do not apply.")
            : WithLearner(context, Load(NameOrPath(context)));

    public Recipe Resolve(CommandContext context)
    {
        Feature[]? named = FeatureNames(context)?.Select(Feature.Named).Distinct().ToArray();
        Decomposer? method = methods.Named(context);

        // Without a recipe, the features that were asked for are the whole table.
        Recipe basis =
            named is not null && context.Get(recipe) is null && !learns ? new Recipe() : Load(NameOrPath(context));
        FeatureBlock[] blocks = basis.Blocks.Count == 0 && named is not null ? [new(null, named)] : [.. basis.Blocks];
        if (method is not null && blocks.Length > 0)
        {
            blocks =
            [
                new(
                    blocks.FirstOrDefault(block => block.Method?.Name == context.Get(methods.Method))?.Method ?? method,
                    [.. blocks.SelectMany(block => block.Features).Distinct()]
                ),
            ];
        }

        Decomposer?[] configured = methods.Apply(context, [.. blocks.Select(block => block.Method)]);
        return WithLearner(
            context,
            basis with
            {
                Blocks =
                [
                    .. blocks
                        .Select((block, b) => block with { Method = configured[b], Features = named ?? block.Features })
                        .Distinct(),
                ],
            }
        );
    }

    private static bool IsPath(string text) =>
        text != DetectorRecipe.Kind
        && !Recipe.BuiltInNames.Contains(text)
        && (File.Exists(text) || text.AsSpan().ContainsAny("./\\"));

    private Recipe WithLearner(CommandContext context, Recipe basis) =>
        ClassifierName(context) is { } name
            ? basis with
            {
                Pipeline = basis.Pipeline.WithClassifier(Classifiers.All.Named(name)),
            }
            : basis;
}
