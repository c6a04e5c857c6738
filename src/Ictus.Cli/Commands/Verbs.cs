using Ictus.Cli.Shell;

namespace Ictus.Cli.Commands;

/// <summary>The commands, in the order that help lists them.</summary>
internal static class Verbs
{
    public static (string Name, Func<Verb> Create)[] All { get; } =
    [
        ("demo", () => new DemoCommand()),
        ("info", () => new InfoCommand()),
        ("decompose", () => new DecomposeCommand()),
        ("features", () => new FeaturesCommand()),
        ("evaluate", () => new EvaluateCommand()),
        ("compare", () => new CompareCommand()),
        ("reproduce", () => new ReproduceCommand()),
        ("train", () => new TrainCommand()),
        ("classify", () => new ClassifyCommand()),
        ("detect", () => new DetectCommand()),
        ("review", () => new ReviewCommand()),
        ("score", () => new ScoreCommand()),
        ("recipes", () => new RecipesCommand()),
    ];
}
