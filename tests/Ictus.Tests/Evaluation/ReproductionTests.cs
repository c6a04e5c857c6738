using Ictus.Evaluation;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Tests.Evaluation;

public class ReproductionTests
{
    [SharedFact]
    public void Khaleelulla_gives_the_36_published_values_and_explains_the_other_8()
    {
        ReproductionResult result = Reproduction.Run("khaleelulla", Bonn("NFS", 4));
        var rows = result.Rows.ToDictionary(row => row.Name);
        foreach ((string feature, var values) in Shared.Reference("vmd")["published"].AsObject())
        {
            Assert.All(values.Numbers(), (published, k) =>
            {
                Assert.Equal(published, rows[$"S001: {feature}, mode{k + 1}"].Published);
                Close.Relative(published, rows[$"S001: {feature}, mode{k + 1}"].Measured, 1e-3, feature);
            });
        }

        Assert.Equal([44, 8, 12], result.Tables.Select(table => table.Rows.Count));
        Assert.All(result.Tables[1].Rows, row =>
            Assert.Equal(row.Published.Value, row.Measured, Math.Max(1e-5, 1e-5 * row.Measured))
        );
        Assert.Equal(["network", "knn", "svm"], result.Tables[2].Rows.Select(row => row.Line).Distinct());
    }

    [SharedFact]
    public void Akbari_gives_the_reference_p_values_and_every_k_both_ways()
    {
        ReproductionResult result = Reproduction.Run("akbari-ewt", Bonn("NFS", 100));
        foreach (string feature in new[] { "ellipse_area", "shortest_distance" })
        {
            ReproducedRow[] rows = [.. result.Tables[0].Rows.Where(row => row.Column == feature)];
            Assert.All(Shared.Reference("ewt")[$"p_{feature}"].Numbers(), (p, rhythm) =>
                Close.Relative(p, rows[rhythm].Measured, 1e-3, rows[rhythm].Name)
            );
        }

        ReproducedTable papersWay = result.Tables[2];
        ReproducedTable inFolds = result.Tables[3];
        Assert.Equal([40, 40], [papersWay.Rows.Count, inFolds.Rows.Count]);
        Assert.All([.. papersWay.Rows, .. inFolds.Rows], row => Assert.Equal(row.Published.Value, row.Measured, 0.04));
        Assert.Equal(0.9833, inFolds.Rows[0].Published);
        Assert.Null(papersWay.Rows[0].Validation.Recipe.Pipeline.Selector);
        Assert.InRange(result.Rows.Single(row => row.Name == "VMD: k = 2, accuracy").Measured, 0.9, 1);
        Assert.Equal(10, inFolds.Rows[0].Validation.Table.Columns.Count);
    }

    [Fact]
    public void Kulkarni_tries_six_descriptors_with_five_classifiers_on_the_cases_that_the_data_allow()
    {
        List<string> warnings = [];
        Dataset data = Toy.Rhythms(perClass: 3);
        ReproductionResult result = Reproduction.Run(
            "kulkarni",
            new Dataset([
                .. data.Segments.Select(segment => segment with { Label = segment.Label == "calm" ? "Z" : "S" }),
            ]),
            run: new RunOptions { OnWarning = warnings.Add }
        );

        Assert.Equal([81, 81, 30, 30, 6, 4], result.Tables.Select(table => table.Rows.Count));
        Assert.Equal(result.Rows.Count, result.Rows.DistinctBy(row => row.Name).Count());
        Assert.Equal(1, result.Rows.Single(row => row.Name == "Z,S accuracy: wavelet sub-bands, linear SVM").Measured);
        Assert.Equal(32, result.Tables[4].Rows[^1].Validation.Recipe.RateHz);
        Assert.All(result.Tables[5].Rows[^1].Validation.Folds, fold => Assert.Equal(["c", "gamma"], fold.Tuned.Keys));
        Assert.Contains(warnings, warning => warning.Contains("left out: Z+O+N+F,S; Z,F,S; F,S; Z+O,N+F,S"));
    }

    [Fact]
    public void Fasil_tests_each_group_alone_and_says_how_many_pairs_it_had()
    {
        Segment Pair(int i) =>
            new(
                $"pair{i}",
                i < 6 ? "N" : "F",
                Toy.Tone(8, rateHz: 512, noise: i < 6 ? 1 : 50, seed: i),
                Toy.Tone(8, rateHz: 512, noise: 1, seed: -i)
            );
        ReproductionResult result = Reproduction.Run("fasil", new Dataset([.. Enumerable.Range(0, 11).Select(Pair)]));

        Assert.All(result.Tables.Take(2), table =>
        {
            ReproducedRow[] accuracies = [.. table.Rows.Where(row => row.Column == "accuracy")];
            Assert.Equal(
                [8, 24, 8, 8, 8, 8, 8, 8, 8],
                accuracies[..^1].Select(row => row.Validation.Table.Columns.Count)
            );
            Assert.All(accuracies[8].Validation.Table.Columns, column => Assert.EndsWith("exponential_energy", column));
            Assert.Equal(accuracies[..^1].Average(row => row.Measured), accuracies[^1].Measured);
            Assert.All(table.Rows, row => Assert.Contains("11 pairs (6 N, 5 F) in 5 folds", row.Note));
        });
        Assert.Equal([0.7366, 0.68], result.Tables.Take(2).Select(table => table.Rows[^1].Published));
        Assert.Contains("Data_F_50.zip and Data_N_50.zip", result.Tables[0].Note);

        // The combination in the table is the built-in recipe.
        CrossValidationResult combined = result
            .Rows.Single(row => row.Name == "combined: EMD with DWT, accuracy")
            .Validation;
        Assert.Equal(
            Recipe.BuiltIn("fasil-emd-dwt").Extract(new Dataset([Pair(0)])).Rows[0].Values.ToArray().Order(),
            combined.Table.Rows[0].Values.ToArray().Order()
        );
    }

    [Theory]
    [InlineData("kulkarni")]
    [InlineData("akbari")]
    [InlineData("khaleelulla")]
    public void Other_data_than_the_papers_are_refused(string paper) =>
        Assert.Matches(
            "needs the Bonn sets.*have the classes calm, fit",
            Assert.Throws<InputException>(() => Reproduction.Run(paper, Toy.Rhythms())).Message
        );

    private static Dataset Bonn(string sets, int files) =>
        new([
            .. from set in sets
            from number in Enumerable.Range(1, files)
            let name = $"{set}{number:000}"
            select new Segment($"{set}/{name}.txt", $"{set}", new Signal(Shared.Bonn(name), 173.61)),
        ]);
}
