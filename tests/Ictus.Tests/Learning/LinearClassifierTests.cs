using System.Text.Json.Nodes;
using Ictus.Learning;

namespace Ictus.Tests.Learning;

/// <summary>The expected values are scikit-learn's, from tests/reference/make_linear_values.py.</summary>
public class LinearClassifierTests
{
    private const int Columns = 8;

    private static readonly JsonNode Values = JsonNode.Parse(
        File.ReadAllText(Path.Combine(Shared.Checkout, "tests", "reference", "values", "linear.json"))
    );

    [Theory]
    [InlineData("two")]
    [InlineData("three")]
    public void Probabilities_match_scikit_learn(string classes) =>
        Assert.All(Values[classes]["probabilities"].AsObject(), expected =>
        {
            TrainedClassifier model = Classifier.Named(expected.Key).Train(Training(classes));
            double[][] rows = [.. Values[classes]["testRows"].Numbers().Chunk(Columns)];
            double[] found = [.. rows.SelectMany(row => model.Probabilities(row))];
            Close.OfLargest(expected.Value.Numbers(), found, (double)Values["tolerance"]);
        });

    [Theory]
    [InlineData("two")]
    [InlineData("three")]
    public void Mrmr_takes_columns_in_the_order_that_the_mutual_information_of_scikit_learn_gives(string classes)
    {
        int[] order = Wholes(Values[classes]["mrmrOrder"]);
        Assert.All(Enumerable.Range(1, Columns + 1), keep =>
            Assert.Equal(order.Take(keep).Order(), new Mrmr { Keep = keep }.Select(Training(classes)))
        );
    }

    [Theory]
    [InlineData("two")]
    [InlineData("three")]
    public void Balanced_accuracy_kappa_and_mcc_match_scikit_learn(string classes)
    {
        JsonNode expected = Values[classes];
        Metrics metrics = Score(Wholes(expected["trainLabels"]), Wholes(expected["predicted"]));
        Assert.Equal((double)expected["balancedAccuracy"], metrics.BalancedAccuracy, 1e-12);
        Assert.Equal((double)expected["kappa"], metrics.Kappa, 1e-12);
        Assert.Equal((double)expected["mcc"], metrics.Mcc, 1e-12);
    }

    [Fact]
    public void Always_guessing_the_largest_class_gives_the_baseline_and_no_agreement()
    {
        Metrics metrics = Score([0, 0, 0, 1], [0, 0, 0, 0]);
        Assert.Equal(
            [0.75, 0.5, 0, 0],
            [metrics.BaselineAccuracy, metrics.BalancedAccuracy, metrics.Kappa, metrics.Mcc]
        );
    }

    [Fact]
    public void Mrmr_passes_over_a_copy_and_a_constant_column()
    {
        LabelledMatrix clouds = Samples.Clouds([100, 100], 2, gap: 2);
        double[] values =
        [
            .. Enumerable
                .Range(0, 200)
                .SelectMany(r => new[] { 7, clouds.Row(r)[0], clouds.Row(r)[0], clouds.Row(r)[1] }),
        ];
        Assert.Equal([1, 3], new Mrmr { Keep = 2 }.Select(clouds.WithValues(values, 4)));
    }

    [Theory]
    [InlineData("lda")]
    [InlineData("lda:shrinkage=0")]
    [InlineData("logistic:c=1e+4")]
    public void More_columns_than_rows_are_learnt_from(string name)
    {
        LabelledMatrix data = Samples.Clouds([10, 10], 60, gap: 8);
        Assert.Equal(1, Classifier.Named(name).Train(data).Test(data).Accuracy);
    }

    [Fact]
    public void An_average_gives_the_mean_of_the_probabilities_of_its_members()
    {
        LabelledMatrix data = Training("three");
        double[] Of(string name) => Classifier.Named(name).Train(data).Probabilities(data.Row(0));
        Close.OfLargest([.. Of("lda").Zip(Of("knn:k=5"), (a, b) => (a + b) / 2)], Of("lda+knn:k=5"), 1e-12);
    }

    private static int[] Wholes(JsonNode list) => [.. list.Numbers().Select(number => (int)number)];

    private static Metrics Score(int[] truth, int[] predicted)
    {
        int classes = truth.Max() + 1;
        double[][] certain =
        [
            .. predicted.Select(p => Enumerable.Range(0, classes).Select(c => c == p ? 1.0 : 0).ToArray()),
        ];
        return Metrics.Of(truth, certain, classes);
    }

    private static LabelledMatrix Training(string classes)
    {
        int[] labels = Wholes(Values[classes]["trainLabels"]);
        return new LabelledMatrix(Values[classes]["trainRows"].Numbers(), Columns, labels, labels.Max() + 1);
    }
}
