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
    private const string TunedMethod = "method.";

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

    /// <summary>What is run of a recipe on a feature table. Tuned blocks stay, since they name its columns.</summary>
    public static Recipe ForTable(Recipe recipe) =>
        recipe.Pipeline.Tune.Keys.Any(key => key.StartsWith(TunedMethod, StringComparison.Ordinal))
            ? recipe
            : new Recipe { Name = recipe.Name, Pipeline = recipe.Pipeline };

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

        return WithClassifier(context, ForTable(Load(NameOrPath(context))));
    }

    public Recipe Resolve(CommandContext context)
    {
        Feature[]? named = FeatureNames(context)?.Select(Feature.Named).ToArray();

        // Without a recipe, the features that were asked for are the whole table.
        bool isOnlyFeatures = named is not null && context.Get(recipe) is null && !learns;
        Recipe basis = isOnlyFeatures ? new Recipe() : Load(NameOrPath(context));
        if (named is not null)
        {
            basis = basis.WithFeatures(named);
        }

        if (context.Get(methods.Method) is { } method)
        {
            basis = basis.WithMethod(method);
        }

        Decomposer?[] configured = methods.Apply(context, [.. basis.Blocks.Select(block => block.Method)]);
        IEnumerable<FeatureBlock> blocks = basis.Blocks.Zip(configured, (block, one) => block with { Method = one });
        Pipeline pipeline = basis.Pipeline with
        {
            Tune = basis.Pipeline.Tune.Where(pair => !IsSetByFlag(context, pair.Key)).ToDictionary(),
        };
        return WithClassifier(context, basis with { Blocks = [.. blocks.Distinct()], Pipeline = pipeline });
    }

    private static Option<string?> ClassifierFlag(Verb verb)
    {
        string names = string.Join(", ", Classifier.All.Select(method => method.Name));
        return verb.Flag<string?>(
            "--classifier",
            "NAME",
            $"Classifier instead of the recipe's: {names}. Options follow colons: svm:kernel=linear:c=10. "
                + "A plus averages several: svm+forest"
        );
    }

    private static bool IsPath(string text) =>
        !DetectorRecipe.BuiltInNames.Contains(text)
        && !Recipe.BuiltInNames.Contains(text)
        && (File.Exists(text) || text.AsSpan().ContainsAny("./\\"));

    /// <summary>Whether a key of "tune" is an option of a method that a flag has fixed, as --modes does.</summary>
    private bool IsSetByFlag(CommandContext context, string key) =>
        key.StartsWith(TunedMethod, StringComparison.Ordinal)
        && verb.Options.OfType<Option<string?>>()
            .Any(flag => flag.Name == $"--{key[TunedMethod.Length..]}" && context.Get(flag) is not null);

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
