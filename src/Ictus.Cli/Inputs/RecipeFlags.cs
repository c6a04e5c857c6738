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
    private readonly Option<string?>? classifier = learns ? ClassifierFlag(verb) : null;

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
        bool isUnnamed = read.Name == new Recipe().Name;
        return isUnnamed ? read with { Name = Path.GetFileNameWithoutExtension(nameOrPath) } : read;
    }

    public static string[] List(string text)
    {
        string[] names = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (names.Length == 0)
        {
            throw new OptionException($"A list of names with commas is expected, but \"{text}\" has none.");
        }

        return names;
    }

    public string NameOrPath(CommandContext context) => context.Get(recipe) ?? Recipe.DefaultName;

    /// <summary>The recipe's file, if it has one.</summary>
    public string? FilePath(CommandContext context) => IsPath(NameOrPath(context)) ? NameOrPath(context) : null;

    public string[]? FeatureNames(CommandContext context) => context.Get(features) is { } text ? List(text) : null;

    /// <summary>Whether any flag changes the features.</summary>
    public bool ChangesFeatures(CommandContext context) =>
        context.Get(features) is not null || methods.AreGiven(context);

    public string? ClassifierName(CommandContext context) => classifier is null ? null : context.Get(classifier);

    /// <summary>The recipe for a feature table, of which only the pipeline applies.</summary>
    public Recipe ResolveForTable(CommandContext context)
    {
        if (methods.AreGiven(context))
        {
            throw new OptionException("A feature table holds no signals, so --method and its options do not apply.");
        }

        return WithClassifier(context, Load(NameOrPath(context)));
    }

    public Recipe Resolve(CommandContext context)
    {
        Feature[]? named = FeatureNames(context)?.Select(Feature.Named).Distinct().ToArray();
        Decomposer? method = methods.Named(context);

        // Without a recipe, the features that were asked for are the whole table.
        bool isOnlyFeatures = named is not null && context.Get(recipe) is null && !learns;
        Recipe basis = isOnlyFeatures ? new Recipe() : Load(NameOrPath(context));
        FeatureBlock[] blocks = basis.Blocks.Count == 0 && named is not null ? [new(null, named)] : [.. basis.Blocks];
        if (method is not null && blocks.Length > 0)
        {
            blocks = [Merge(blocks, method, context.Get(methods.Method))];
        }

        Decomposer?[] configured = methods.Apply(context, [.. blocks.Select(block => block.Method)]);
        for (int b = 0; b < blocks.Length; b++)
        {
            blocks[b] = blocks[b] with { Method = configured[b], Features = named ?? blocks[b].Features };
        }

        return WithClassifier(context, basis with { Blocks = [.. blocks.Distinct()] });
    }

    /// <summary>One block with the features of all. A bare method name keeps the recipe's options for it.</summary>
    private static FeatureBlock Merge(FeatureBlock[] blocks, Decomposer method, string? typedName)
    {
        Decomposer? fromRecipe = blocks.FirstOrDefault(block => block.Method?.Name == typedName)?.Method;
        return new FeatureBlock(fromRecipe ?? method, [.. blocks.SelectMany(block => block.Features).Distinct()]);
    }

    private static Option<string?> ClassifierFlag(Verb verb)
    {
        string names = string.Join(", ", Classifier.All.Select(method => method.Name));
        return verb.Flag<string?>(
            "--classifier",
            "NAME",
            $"Classifier instead of the recipe's: {names}. Options follow colons: svm:kernel=linear:c=10"
        );
    }

    private static bool IsPath(string text) =>
        !DetectorRecipe.BuiltInNames.Contains(text)
        && !Recipe.BuiltInNames.Contains(text)
        && (File.Exists(text) || text.AsSpan().ContainsAny("./\\"));

    private Recipe WithClassifier(CommandContext context, Recipe basis)
    {
        if (ClassifierName(context) is not { } name)
        {
            return basis;
        }

        return basis with
        {
            Pipeline = basis.Pipeline.WithClassifier(Classifier.Named(name)),
        };
    }
}
