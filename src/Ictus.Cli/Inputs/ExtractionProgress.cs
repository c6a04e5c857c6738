using Ictus.Cli.Shell;
using Ictus.Recipes;
using Ictus.Studies;

namespace Ictus.Cli.Inputs;

/// <summary>Shows the progress of computing features.</summary>
internal static class ExtractionProgress
{
    public static ExtractedFeatures Extract(this LabelledData data, Recipe recipe, CommandContext context) =>
        data.Extract(recipe, data.IsTable ? null : context.Work($"Features of {recipe.Name}"));

    public static ExtractedFeatures ExtractLike(
        this LabelledData test,
        ExtractedFeatures training,
        CommandContext context
    ) => test.ExtractLike(training, test.IsTable ? null : context.Work($"Test features of {training.Recipe.Name}"));
}
