namespace Ictus.Learning;

/// <summary>The built-in classifiers.</summary>
internal static class Classifiers
{
    public static Catalogue<Classifier> All { get; } =
        new(
            "classifier",
            [
                new Svm(),
                new Knn(),
                new DecisionTree(),
                new NeuralNetwork(),
                new LsSvm(),
                new RandomForest(),
                new Boosting(),
            ]
        );
}
