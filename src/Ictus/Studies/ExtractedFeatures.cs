using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>The features of <see cref="LabelledData"/>, to cross-validate or to train on.</summary>
public sealed class ExtractedFeatures
{
    private readonly SegmentShape? shape;

    internal ExtractedFeatures(Recipe recipe, FeatureTable table, SegmentShape? shape)
    {
        Recipe = recipe;
        Table = table;
        this.shape = shape;
    }

    /// <summary>The recipe as it was used. It averages over channels if the recordings differ in them.</summary>
    public Recipe Recipe { get; }

    /// <summary>One row for each segment that could be used.</summary>
    public FeatureTable Table { get; }

    /// <summary>Fits the recipe to all rows. The model takes signals, or tables if the data were a table.</summary>
    /// <exception cref="InputException">A row has no label, or there are fewer than two classes.</exception>
    public Model Train(RunOptions? run = null) => Recipe.Train(Table, shape, run ?? RunOptions.Default);
}
