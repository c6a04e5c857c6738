using System.CommandLine;
using System.Text.RegularExpressions;
using Ictus.Cli.Shell;
using Ictus.Features;
using Ictus.Learning;
using Ictus.Recipes;

namespace Ictus.Cli.Inputs;

/// <summary>What <c>compare</c> sets against each other: recipes, decompositions and classifiers.</summary>
internal sealed partial class ComparedFlags(Verb verb)
{
    private const string All = "all";

    private readonly Option<string?> recipes = verb.Flag<string?>(
        "--recipes",
        "A,B",
        "Built-in names, JSON files or all [default: all; with --methods, --features or --classifiers just default]",
        "--recipe"
    );
    private readonly Option<string?> methods = verb.Flag<string?>(
        "--methods",
        "A,B",
        $"The same features on each of these: {MethodFlags.Names}, or none for the signal itself. "
            + "Options follow colons: vmd:modes=5"
    );
    private readonly Option<string?> features = verb.Flag<string?>(
        "--features",
        "A,B",
        "Features instead of each recipe's (see ictus features --list)"
    );
    private readonly Option<string?> classifiers = verb.Flag<string?>(
        "--classifiers",
        "A,B",
        $"Any of {string.Join(", ", ClassifierNames)}, or all. "
            + "Options follow colons: knn:k=1 [default: each recipe's own]",
        "--classifier"
    );

    private static IEnumerable<string> ClassifierNames => Classifier.All.Select(classifier => classifier.Name);

    public string[]? FeatureNames(CommandContext context) =>
        context.Get(features) is { } text ? RecipeFlags.List(text) : null;

    /// <summary>By default the recipe varies. A table has its features already, so there the classifier does.</summary>
    public Classifier[] Classifiers(CommandContext context, bool isTable)
    {
        string? list = context.Get(classifiers) ?? (isTable && context.Get(recipes) is null ? All : null);
        return list is null ? [] : [.. Names(list, ClassifierNames).Select(Classifier.Named)];
    }

    /// <summary>The names or paths of the recipes.</summary>
    public string[] RecipeNames(CommandContext context, bool isTable)
    {
        bool variesOther = (context.Get(methods) ?? context.Get(features) ?? context.Get(classifiers)) is not null;
        return Names(context.Get(recipes) ?? (isTable || variesOther ? Recipe.DefaultName : All), Recipe.BuiltInNames);
    }

    public Recipe[] Recipes(CommandContext context, bool isTable)
    {
        Recipe[] loaded = Load(RecipeNames(context, isTable));
        string? methodList = context.Get(methods);
        if (isTable && methodList is not null)
        {
            throw new OptionException("A feature table holds no signals, so --methods does not apply.");
        }

        if (isTable)
        {
            return Array.ConvertAll(loaded, RecipeFlags.ForTable);
        }

        if (FeatureNames(context)?.Select(Feature.Named).ToArray() is { } named)
        {
            loaded = Array.ConvertAll(loaded, recipe => recipe.WithFeatures(named));
        }

        if (methodList is null)
        {
            return loaded;
        }

        string[] methodNames = [.. MethodSeparator().Split(methodList).Select(name => name.Trim()).Distinct()];
        return
        [
            .. from recipe in loaded
            from method in methodNames
            select recipe.WithMethod(method) with
            {
                Name = loaded.Length == 1 ? method : $"{recipe.Name} on {method}",
            },
        ];
    }

    private static string[] Names(string list, IEnumerable<string> all) =>
        [.. RecipeFlags.List(list).SelectMany(name => name == All ? all : [name]).Distinct()];

    // An edited copy of a recipe often keeps its name, and is then told apart by its path.
    private static Recipe[] Load(string[] names)
    {
        Recipe[] loaded = Array.ConvertAll(names, RecipeFlags.Load);
        return
        [
            .. loaded.Zip(names, (recipe, typed) =>
                loaded.Count(other => other.Name == recipe.Name) > 1 ? recipe with { Name = typed } : recipe
            ),
        ];
    }

    // A comma before a number is within a list, as in ewt:bands=4,8,13.
    [GeneratedRegex(@",(?!\s*[\d.])")]
    private static partial Regex MethodSeparator();
}
