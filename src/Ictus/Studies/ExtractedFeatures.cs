using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>The features of <see cref="LabelledData"/>, to cross-validate or to train on.</summary>
public sealed class ExtractedFeatures
{
    internal ExtractedFeatures(Recipe recipe, FeatureTable table, SegmentShape? shape)
    {
        Recipe = shape is null ? recipe : recipe with { Preparation = shape.Preparation.Over(recipe.Preparation) };
        Table = table;
        Shape = shape;
    }

    /// <summary>
    /// The recipe as it was used, with the preparation that the recordings were opened with. It averages over channels
    /// if they differ in them.
    /// </summary>
    public Recipe Recipe { get; }

    /// <summary>One row for each segment that could be used.</summary>
    public FeatureTable Table { get; }

    /// <summary>What every segment was brought to; null if the data were a table.</summary>
    public SegmentShape? Shape { get; }

    /// <summary>Fits the recipe to all rows. The model takes signals, or tables if the data were a table.</summary>
    /// <exception cref="InputException">A row has no label, or there are fewer than two classes.</exception>
    public Model Train(RunOptions? run = null) => Recipe.Train(Table, Shape, run ?? RunOptions.Default);
}
