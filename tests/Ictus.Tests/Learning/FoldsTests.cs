using CsCheck;
using Ictus.Learning;

namespace Ictus.Tests.Learning;

public class FoldsTests
{
    [Fact]
    public void Each_row_is_tested_once_a_repeat_and_classes_are_spread_evenly() =>
        Gen.Select(Gen.Int[2, 7], Gen.Int[7, 30].Array[2, 4], Gen.Int)
            .Sample(
                (count, sizes, seed) =>
                {
                    LabelledMatrix data = Samples.Clouds(sizes, 1, gap: 0);
                    foreach (Fold[] repeat in Folds.Stratified(data, count, 2, seed).Chunk(count))
                    {
                        Assert.Equal(Enumerable.Range(0, data.RowCount), repeat.SelectMany(fold => fold.Test).Order());
                        Assert.All(repeat, fold =>
                            Assert.Equal(Enumerable.Range(0, data.RowCount).Except(fold.Test), fold.Train)
                        );
                        Assert.All(repeat, fold =>
                            Assert.All(sizes, (size, c) =>
                                Assert.InRange(
                                    fold.Test.Count(row => data.Labels[row] == c),
                                    size / count,
                                    (size + count - 1) / count
                                )
                            )
                        );
                    }
                },
                seed: "0000000000aa",
                iter: 40,
                threads: 1
            );

    [Fact]
    public void A_group_is_never_split_and_no_fold_is_empty() =>
        Gen.Select(Gen.Int[2, 6], Gen.Int[0, 9].Array[40], Gen.Int)
            .Sample(
                (count, drawn, seed) =>
                {
                    int[] groups = [0, 1, 2, 3, 4, 5, .. drawn];
                    LabelledMatrix data = Grouped([.. groups.Select((_, row) => row % 2)], groups);
                    Assert.All(Folds.Stratified(data, count, 1, seed).Concat(Folds.Inner(data, seed)), fold =>
                    {
                        Assert.NotEmpty(fold.Test);
                        Assert.Empty(fold.Test.Select(data.Group).Intersect(fold.Train.Select(data.Group)));
                    });
                },
                seed: "0000000000aa",
                iter: 40,
                threads: 1
            );

    [Fact]
    public void Folds_follow_the_seed_and_differ_between_repeats()
    {
        static int[][] Draw(int seed) =>
            [.. Folds.Stratified(Samples.Clouds([20, 20], 1, gap: 0), 4, 2, seed).Select(fold => fold.Test)];
        Assert.Equal(Draw(1), Draw(1));
        Assert.NotEqual(Draw(1), Draw(2));
        Assert.NotEqual(Draw(1)[..4], Draw(1)[4..]);
    }

    [Fact]
    public void Folds_that_cannot_be_made_are_refused_with_the_cause()
    {
        static Func<object> Split(int folds, int[] groups) =>
            () => Folds.Stratified(Grouped([0, 0, 0, 0, 1, 1, 1], groups), folds, 1, 0);
        Assert.Contains(
            "4 folds are more than class ictal has members (3)",
            Assert.Throws<OptionException>(Split(4, null)).Message
        );
        Assert.Contains(
            "3 folds are more than there are files or patients (2)",
            Assert.Throws<OptionException>(Split(3, [0, 0, 1, 1, 0, 1, 1])).Message
        );
        Assert.Contains(
            "All of class ictal comes from one",
            Assert.Throws<InputException>(Split(2, [0, 1, 2, 3, 4, 4, 4])).Message
        );
        Assert.Contains("\"folds\" must be at least 2", Assert.Throws<OptionException>(Split(1, null)).Message);
    }

    [Fact]
    public void Too_many_folds_name_the_option_and_no_flag()
    {
        LabelledMatrix data = Grouped([0, 0, 0, 0, 1, 1, 1], null);

        Diagnostic error = Assert.Throws<OptionException>(() => Folds.Stratified(data, 4, 1, 0)).Diagnostic;

        Assert.Equal(DiagnosticCodes.TooLittleData, error.Code);
        Assert.Equal("folds", error.Option);
        Assert.DoesNotContain("--", error.Message);
        Assert.EndsWith("Use --folds 3 or fewer.", error.Describe(option => $"--{option.Key} {option.Value}"));
    }

    private static LabelledMatrix Grouped(int[] labels, int[] groups) =>
        new(new double[labels.Length], 1, labels, 2, groups) { ClassNames = ["calm", "ictal"] };
}
