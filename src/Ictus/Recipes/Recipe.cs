using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Recipes;

/// <summary>
/// The whole path from a segment of EEG to a label: preparation, resampling, filter, parts, decompositions, features,
/// and what is learnt from them. It is immutable; change a step with a <c>with</c> expression.
/// </summary>
public sealed record Recipe
{
    /// <summary>The name of the built-in recipe to use if there is no reason for another.</summary>
    public const string DefaultName = "default";

    private const string NoMethod = "none";

    private const string ResourcePrefix = "recipes/";

    // The share of the progress of training that computing the features takes.
    private const double ExtractionShare = 0.8;

    /// <summary>The names that <see cref="BuiltIn"/> knows.</summary>
    public static IReadOnlyList<string> BuiltInNames =>
        [
            .. typeof(Recipe)
                .Assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
                .Select(name => name[ResourcePrefix.Length..])
                .OrderBy(name => name != DefaultName)
                .ThenBy(name => name, StringComparer.Ordinal),
        ];

    /// <summary>What results call it.</summary>
    public string Name { get; init; } = "custom";

    /// <summary>What it is and where it comes from.</summary>
    public string Description { get; init; } = "";

    /// <summary>
    /// The unit, excluded channels, montage and filters of each recording. Steps that are set when a recording is
    /// opened replace these, and a model remembers both.
    /// </summary>
    public Preparation Preparation { get; init; } = Preparation.None;

    /// <summary>The rate to which each channel is first resampled; null keeps it.</summary>
    public double? RateHz { get; init; }

    /// <summary>The filter for each channel, if any.</summary>
    public Prefilter? Filter { get; init; }

    /// <summary>
    /// Each channel is cut into this many equal parts, and features are averaged over them. Samples left over at the
    /// end are not used.
    /// </summary>
    public int Parts { get; init; } = 1;

    /// <summary>What is made of several channels.</summary>
    public ChannelUse Channels { get; init; }

    /// <summary>The decompositions and their features. A recipe without any takes only feature tables.</summary>
    public IReadOnlyList<FeatureBlock> Blocks { get; init; } = [];

    /// <summary>Everything that is fitted: filling, scaling, selection, tuning and the classifier.</summary>
    public Pipeline Pipeline { get; init; } = new();

    /// <summary>The blocks whose features are computed: one for each form of a decomposition that is tuned.</summary>
    internal IReadOnlyList<FeatureBlock> MeasuredBlocks => new MethodTuning(this).Blocks;

    /// <summary>One of the recipes that come with Ictus.</summary>
    /// <param name="name">One of <see cref="BuiltInNames"/>.</param>
    /// <exception cref="OptionException">There is none of this name.</exception>
    public static Recipe BuiltIn(string name) => Parse(BuiltInText(name));

    /// <summary>Reads the text of a recipe file. Comments and trailing commas are allowed.</summary>
    /// <param name="json">The text, not a path.</param>
    /// <param name="customFeatures">Features of your own that it may name.</param>
    /// <exception cref="InputException">It is not valid, or comes from a later release.</exception>
    public static Recipe Parse(string json, params IEnumerable<Feature> customFeatures) =>
        Parse(json, customFeatures, []);

    /// <summary>Reads the text of a recipe file that may name features and decompositions of your own.</summary>
    /// <param name="json">The text, not a path.</param>
    /// <param name="customFeatures">Features of your own.</param>
    /// <param name="customDecomposers">Decompositions of your own, with their default options.</param>
    /// <exception cref="InputException">It is not valid, or comes from a later release.</exception>
    /// <exception cref="OptionException">A decomposition of your own has the name of a built-in one.</exception>
    public static Recipe Parse(
        string json,
        IEnumerable<Feature> customFeatures,
        IEnumerable<Decomposer> customDecomposers
    )
    {
        var methods = new KnownMethods(customFeatures, customDecomposers);
        return JsonText.Load(json, "recipe", RecipeJson.Format, root => RecipeJson.Read(root, methods));
    }

    /// <summary>What a recipe or model file is for: <c>segments</c>, unless it states another kind.</summary>
    /// <param name="json">The text, not a path.</param>
    /// <exception cref="InputException">It is not a JSON object.</exception>
    public static string KindOf(string json) => JsonText.Parse(json, "recipe")["kind"]?.ToString() ?? ModelJson.Kind;

    /// <summary>The file of a built-in recipe with its comments, to be saved and edited.</summary>
    /// <inheritdoc cref="BuiltIn"/>
    public static string BuiltInText(string name)
    {
        string? known = BuiltInNames.FirstOrDefault(one => one.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        if (known is null)
        {
            throw OptionException.UnknownName("recipe", "recipe", name, BuiltInNames);
        }

        using var reader = new StreamReader(typeof(Recipe).Assembly.GetManifestResourceStream(ResourcePrefix + known)!);
        return reader.ReadToEnd();
    }

    /// <summary>
    /// What is run, in one line: the name, and each step that the name does not tell, as in
    /// <c>default (changed: std of vmd at 173.61 Hz)</c>.
    /// </summary>
    public string Describe() => RecipeTitle.Of(this);

    /// <summary>The same recipe with one block, which measures the features of all blocks on one method.</summary>
    /// <param name="method">
    /// A decomposition as for <see cref="Decomposer.Named"/>, or <c>none</c> for the signal itself. If it is only the
    /// name of one that the recipe has, that keeps its options and their tuning.
    /// </param>
    /// <exception cref="OptionException">The name or an option is unknown, or a value is out of range.</exception>
    public Recipe WithMethod(string method)
    {
        Decomposer? named = method == NoMethod ? null : Decomposer.Named(method);
        Decomposer? own = Blocks.FirstOrDefault(block => block.Method?.Name == method)?.Method;
        Feature[] features = [.. Blocks.SelectMany(block => block.Features).Distinct()];
        return this with
        {
            Blocks = features.Length == 0 ? [] : [new FeatureBlock(own ?? named, features)],
            Pipeline = Pipeline.WithoutTuning(key =>
                TuneKeys.IsOfMethod(key) && (own is null || !Candidates.Takes(own, key))
            ),
        };
    }

    /// <summary>The same recipe with these features in every block; without blocks, of the signal itself.</summary>
    public Recipe WithFeatures(params IEnumerable<Feature> features)
    {
        Feature[] distinct = [.. features.Distinct()];
        IEnumerable<FeatureBlock> blocks = Blocks.Select(block => block with { Features = distinct });
        return this with { Blocks = [.. blocks.Distinct().DefaultIfEmpty(new FeatureBlock(null, distinct))] };
    }

    /// <summary>The text of a recipe file, with every option spelt out.</summary>
    public string ToJson() => JsonText.Write(RecipeJson.Write(this));

    /// <summary>
    /// Computes the features of every segment, in parallel. A column is named <c>[channel_][mode_]feature</c>.
    /// A decomposition whose options are tuned has columns for each of its forms.
    /// Segments at another rate than the first are resampled to it, with a notice.
    /// </summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">A segment cannot be read or used; the message names it.</exception>
    public FeatureTable Extract(Dataset data, RunOptions? run = null) =>
        new Extraction(this).Table(data, run ?? RunOptions.Default);

    /// <summary>Fits the recipe to all of <paramref name="data"/>.</summary>
    /// <inheritdoc cref="Extract" path="/exception"/>
    public Model Train(Dataset data, RunOptions? run = null)
    {
        run ??= RunOptions.Default;
        var extraction = new Extraction(this);
        FeatureTable table = extraction.Table(data, run.Stage(0, ExtractionShare));
        return extraction.Train(table, run.Stage(ExtractionShare, 1));
    }

    /// <summary>
    /// Fits the <see cref="Pipeline"/> to features that are already computed. Such a model classifies only tables with
    /// the same columns.
    /// </summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">A row has no label, or there are fewer than two classes.</exception>
    public Model Train(FeatureTable table, RunOptions? run = null) => Train(table, null, run ?? RunOptions.Default);

    /// <summary>
    /// Fits the pipeline to a table that this recipe made from segments of <paramref name="shape"/>, or that came from
    /// elsewhere if that is null.
    /// </summary>
    internal Model Train(FeatureTable table, SegmentShape? shape, RunOptions run)
    {
        TunedFit fit = new MethodTuning(this).Train(table.ToMatrix(), table.Columns, run);
        string[] columns = [.. fit.Columns.Select(column => table.Columns[column])];

        // A model of a table keeps none of the steps that make features.
        Recipe kept = shape is null
            ? new Recipe { Name = Name, Pipeline = fit.Recipe.Pipeline }
            : fit.Recipe with
            {
                Preparation = shape.Preparation.Over(Preparation),
            };
        return new Model(kept, shape, table.Classes, columns, fit.Pipeline);
    }

    internal void Validate()
    {
        OptionException.ThrowIfNotPositive("rate", RateHz ?? 1);
        OptionException.ThrowIfOutside("parts", Parts, 1);
        Preparation.Validate();
        Filter?.Validate();
        foreach (FeatureBlock block in MeasuredBlocks)
        {
            block.Validate();
        }

        Pipeline.Validate();
    }
}
