using System.Text.Json.Nodes;
using Ictus.Learning;

namespace Ictus.Tests.Learning;

/// <summary>What holds for every classifier.</summary>
public class ClassifierTests
{
    private static readonly string[] CurvedNames =
    [
        .. Classifiers.All.Methods.Select(method => method.Name).Except(["lda", "logistic"]),
        "svm+forest:trees=20",
        "{'name':'lssvm','kernel':'morlet'}",
        "{'name':'forest','extra':true}",
        "{'name':'knn','distance':'cityblock'}",
    ];

    public static TheoryData<string> Curved => [.. CurvedNames];

    public static TheoryData<string> All =>
        [.. CurvedNames, "lda", "logistic", "{'name':'svm','kernel':'linear'}", "{'name':'lssvm','kernel':'linear'}"];

    [Theory]
    [MemberData(nameof(All))]
    public void Three_distant_clouds_are_told_apart_with_confident_probabilities(string name)
    {
        TrainedClassifier model = Samples.Parse(name).Train(Samples.Clouds([30, 20, 25], 4, gap: 7));
        LabelledMatrix fresh = Samples.Clouds([30, 30, 30], 4, gap: 7, seed: 2);
        double[][] probabilities = model.Probabilities(fresh);

        Assert.InRange(model.Test(fresh).Accuracy, 0.96, 1);
        Assert.InRange(probabilities.Select((row, i) => row[fresh.Labels[i]]).Average(), 0.85, 1);
        Assert.All(probabilities, (row, i) =>
        {
            Assert.Equal(1, row.Sum(), 1e-12);
            Assert.InRange(row.Min(), 0, 1);
            Assert.Equal(row.Max(), row[model.Predict(fresh.Row(i))]);
        });
    }

    [Theory]
    [MemberData(nameof(Curved))]
    public void Classes_that_no_line_separates_are_learnt(string name) =>
        Assert.InRange(
            new Pipeline { Classifier = Samples.Parse(name) }
                .Train(Samples.Checkers(200, 1))
                .Test(Samples.Checkers(100, 2))
                .Accuracy,
            0.93,
            1
        );

    [Theory]
    [MemberData(nameof(All))]
    public void The_model_is_the_same_on_any_number_of_threads(string name)
    {
        LabelledMatrix data = Samples.Clouds([20, 20, 20], 5, gap: 1);
        string Train(int threads) =>
            Samples.Parse(name).Train(data, new RunOptions { Threads = threads, Seed = 3 }).ToJson().ToJsonString();
        Assert.Equal(Train(1), Train(4));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_reloaded_pipeline_gives_identical_probabilities(string name)
    {
        var pipeline = new Pipeline
        {
            Classifier = Samples.Parse(name),
            Scaling = Scaling.Robust,
            Selector = new KruskalWallis { Keep = 3 },
        };
        TrainedPipeline trained = pipeline.Train(Samples.Clouds([20, 15, 10], 5, gap: 1.5));
        LabelledMatrix fresh = Samples.Clouds([9, 9, 9], 5, gap: 1, seed: 2);
        Assert.Equal(
            trained.Probabilities(fresh),
            TrainedPipeline.FromJson(JsonNode.Parse(trained.ToJson().ToJsonString())).Probabilities(fresh)
        );
    }

    [Theory]
    [InlineData("{'name':'svm','c':1}")]
    [InlineData("{'name':'svm','kernel':'linear'}")]
    [InlineData("{'name':'lssvm','c':1}")]
    [InlineData("{'name':'knn','k':15}")]
    [InlineData("{'name':'tree','leaf':30}")]
    [InlineData("{'name':'forest','leaf':10,'trees':30}")]
    [InlineData("{'name':'boosting','depth':1,'trees':50}")]
    [InlineData("{'name':'network','epochs':20}")]
    [InlineData("lda")]
    [InlineData("logistic")]
    public void Balancing_finds_more_of_a_rare_class(string name)
    {
        LabelledMatrix data = Samples.Clouds([300, 25], 2, gap: 1);
        LabelledMatrix fresh = Samples.Clouds([10, 200], 2, gap: 1, seed: 2);
        double Sensitivity(bool balanced) =>
            (Samples.Parse(name) with { Balanced = balanced }).Train(data).Test(fresh).Sensitivity;
        Assert.InRange(Sensitivity(true) - Sensitivity(false), 0.25, 1);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Degenerate_rows_still_give_probabilities(string name)
    {
        LabelledMatrix[] cases =
        [
            Samples.Line([1, 2], [0, 1]),
            Samples.Line([5, 5, 5, 5, 5, 5], [0, 1, 2, 0, 1, 2]),
            Samples.Line([double.NaN, double.NaN, double.PositiveInfinity], [0, 1, 1]),
            Samples.Line([-1e308, 1e308, 1e-320, 0, 3], [0, 1, 0, 1, 1]),
        ];
        foreach (LabelledMatrix data in cases)
        {
            TrainedPipeline model = new Pipeline { Classifier = Samples.Parse(name) }.Train(data);
            Assert.All(new[] { 0, 1e308, double.NaN }, value =>
                Assert.Equal(1, model.Probabilities([value]).Sum(), 1e-12)
            );
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Predicting_allocates_nothing(string name)
    {
        TrainedPipeline model = new Pipeline { Classifier = Samples.Parse(name) }.Train(
            Samples.Clouds([8, 8, 8], 3, gap: 2)
        );
        double[] row = [1, 2, 3];
        double[] probabilities = new double[3];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            model.Probabilities(row, probabilities);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, Enumerable.Range(0, 5).Min(_ => Allocated()));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Training_stops_when_cancelled(string name) =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            new Pipeline { Classifier = Samples.Parse(name) }.Train(
                Samples.Checkers(20, 1),
                new RunOptions { Cancellation = new CancellationToken(true) }
            )
        );

    [Theory]
    [InlineData("{'name':'svm','c':0}", "\"c\" must be above 0")]
    [InlineData("{'name':'svm','gama':1}", "Did you mean \"gamma\"")]
    [InlineData("{'name':'lssvm','kernel':'morley'}", "Did you mean \"morlet\"")]
    [InlineData("{'name':'knn','k':0}", "\"k\" must be at least 1")]
    [InlineData("{'name':'boosting','bins':257}", "from 2 to 256")]
    [InlineData("{'name':'forest','depth':0}", "\"depth\"")]
    [InlineData("forrest", "Did you mean \"forest\"")]
    public void A_wrong_option_is_named(string name, string expected) =>
        Assert.Contains(expected, Assert.Throws<OptionException>(() => Samples.Parse(name)).Message);

    [Fact]
    public void Rows_that_cannot_be_learnt_from_are_refused_with_the_cause()
    {
        static string Error(Func<object> act) => Assert.Throws<InputException>(act).Message;
        Assert.Contains("missing values", Error(() => new Svm().Train(Samples.Line([1, double.NaN], [0, 1]))));
        Assert.Contains("Class 1 has no rows", Error(() => new Svm().Train(Samples.Line([1, 2], [0, 2]))));
        Assert.Contains("at least two classes", Error(() => new Pipeline().Train(Samples.Line([1, 2], [1, 1]))));
        Assert.Contains(
            "the limit is 256",
            Error(() => new Pipeline().Train(Samples.Line(new double[300], [.. Enumerable.Range(0, 300)])))
        );
        Assert.Contains("need 4 values", Error(() => new LabelledMatrix(new double[3], 2, [0, 1], 2)));
        Assert.Contains("label 2", Error(() => new LabelledMatrix(new double[2], 1, [0, 2], 2)));
        Assert.Contains("above 0", Error(() => Samples.Line([1, 2], [0, 1], [1, 0])));
        Assert.Contains("takes 1 features", Error(() => new Knn().Train(Samples.Line([1, 2], [0, 1])).Predict([1, 2])));
    }
}
