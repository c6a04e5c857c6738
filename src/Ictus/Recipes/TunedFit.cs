using Ictus.Learning;

namespace Ictus.Recipes;

/// <summary>A recipe that has been fitted to a table.</summary>
/// <param name="Recipe">The recipe with only the chosen form of each decomposition.</param>
/// <param name="Columns">The columns of the table that this gives, rising.</param>
/// <param name="Pipeline">The fitted steps, which take only those columns.</param>
internal sealed record TunedFit(Recipe Recipe, int[] Columns, TrainedPipeline Pipeline);
