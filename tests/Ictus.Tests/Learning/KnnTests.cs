using CsCheck;
using Ictus.Learning;

namespace Ictus.Tests.Learning;

public class KnnTests
{
    [SharedTheory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    public void Labels_are_those_of_scikit_learn(int k)
    {
        LabelledMatrix test = Samples.Reference("test");
        TrainedClassifier model = new Knn { K = k, Distance = Distance.CityBlock }.Train(Samples.Reference("train"));
        Assert.Equal(
            Shared.Reference("classifiers")[$"knn_cityblock_k{k}"].Numbers(),
            Enumerable.Range(0, test.RowCount).Select(row => (double)model.Predict(test.Row(row)))
        );
    }

    [Fact]
    public void Votes_are_those_of_a_plain_sort_at_every_awkward_size() =>
        Gen.Select(Gen.Int[1, 40], Gen.Int[1, 9], Gen.Int[1, 7], Gen.Bool)
            .Sample(
                (size, columns, k, cityBlock) =>
                {
                    LabelledMatrix data = Samples.Clouds([size, 7], columns, gap: 0.5, seed: size);
                    double Length(int row) =>
                        data.Row(row).ToArray().Sum(x => cityBlock ? Math.Abs(x - 0.3) : (x - 0.3) * (x - 0.3));
                    double expected = Enumerable
                        .Range(0, data.RowCount)
                        .OrderBy(Length)
                        .Take(k)
                        .Average(row => data.Labels[row]);
                    TrainedClassifier model = new Knn
                    {
                        K = k,
                        Distance = cityBlock ? Distance.CityBlock : Distance.Euclidean,
                    }.Train(data);
                    Assert.Equal(expected, model.Probabilities([.. Enumerable.Repeat(0.3, columns)])[1], 1e-12);
                },
                seed: "0000000000aa",
                threads: 1
            );

    [Fact]
    public void A_tied_vote_goes_to_the_class_listed_first() =>
        Assert.Equal(
            0,
            new Knn { K = 2 }
                .Train(Samples.Line([0, 10], [1, 0]))
                .Predict([1])
        );

    [Fact]
    public void More_neighbours_than_rows_all_vote_with_a_warning()
    {
        List<string> warnings = [];
        TrainedClassifier model = new Knn { K = 9 }.Train(
            Samples.Line([0, 1, 2, 3], [0, 1, 1, 1]),
            new RunOptions { OnWarning = warnings.Add }
        );
        Assert.Equal([0.25, 0.75], model.Probabilities([0]));
        Assert.Contains("k is 9", Assert.Single(warnings));
    }
}
