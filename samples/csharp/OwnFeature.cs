using System.Numerics.Tensors;
using Ictus.Decomposition;
using Ictus.Evaluation;
using Ictus.Features;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Signals;

namespace Samples;

/// <summary>Defines a feature, measures it on each EWT rhythm, and cross-validates it beside a built-in one.</summary>
internal static class OwnFeature
{
    public static void Run(string folder)
    {
        // Return NaN where a feature is undefined; models fill it with the training median.
        Feature crestFactor = Feature.Custom("crest_factor", signal =>
            Math.Abs(TensorPrimitives.MaxMagnitude(signal.Samples))
            / Math.Sqrt(TensorPrimitives.SumOfSquares(signal.Samples) / signal.Length)
        );

        Dataset data = DatasetFolder.Open(folder);
        foreach (Feature feature in new[] { crestFactor, Feature.Named("line_length") })
        {
            var recipe = new Recipe { Blocks = [new FeatureBlock(new Ewt(), [feature])] };
            CrossValidationResult result = CrossValidation.Run(recipe, data, folds: 5, repeats: 3);
            Console.WriteLine(
                $"{feature.Name}: accuracy {result.Metrics.Accuracy:P1}, ROC area {result.Metrics.Auc:0.000}"
            );
        }
    }
}
