using Ictus.Evaluation;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Tests.Evaluation;

public class ValidationDesignTests
{
    private static readonly Recipe Logistic = new() { Pipeline = new() { Classifier = new LogisticRegression() } };
    private static readonly FeatureTable Patients = Tables.OfPatients([6, 10, 1, 14, 20], 3, gap: 3, new Rng(1));

    [Fact]
    public void By_patient_each_fold_is_one_patient_and_has_that_patients_scores()
    {
        CrossValidationResult result = CrossValidation.Run(
            Logistic,
            Patients,
            new ValidationOptions { ByPatient = true },
            run: null
        );

        Assert.Equal(
            ["p0", "p1", "p2", "p3", "p4"],
            result.Folds.Select(fold => fold.Rows.Select(row => Patients.Rows[row].Group).Distinct().Single())
        );
        Assert.Equal(result.Folds.Select(f => f.Metrics.Accuracy), result.Groups.Select(g => g.Metrics.Accuracy));
        Assert.Equal([6, 10, 1, 14, 20], result.Groups.Select(group => group.Segments));
        Assert.True(result.IsGrouped);
        Assert.Empty(result.Caveats);
    }

    [Fact]
    public void Data_without_patients_get_a_caveat_and_no_folds_by_patient()
    {
        FeatureTable table = Patients.Ungrouped();
        CrossValidationResult result = CrossValidation.Run(Logistic, table, folds: 3);

        Assert.False(result.IsGrouped);
        Assert.Equal(DiagnosticCodes.NotGroupedByPatient, Assert.Single(result.Caveats).Code);
        Assert.Throws<OptionException>(() =>
            CrossValidation.Run(Logistic, table, new ValidationOptions { ByPatient = true }, run: null)
        );
    }

    [Fact]
    public void A_test_set_gets_the_probabilities_of_the_trained_model_whatever_its_order_of_columns_and_classes()
    {
        FeatureTable other = Tables.OfPatients([9], 3, gap: 3, new Rng(2)).Ungrouped();
        FeatureTable test = other.TakeColumns([2, 0, 1]).WithClasses("b");
        CrossValidationResult result = CrossValidation.Test(Logistic, Patients, test);

        Assert.Equal(
            Logistic.Train(Patients).Classify(test).Select(one => one.Probabilities),
            result.Predictions.Select(one => one.Probabilities)
        );
        Assert.Equal([0, 4], result.Metrics.Confusion.Select(row => row.Sum()));
        Assert.Empty(result.Caveats);
    }

    [Fact]
    public void A_test_set_that_overlaps_the_training_data_is_warned_of() =>
        Assert.Equal(
            [DiagnosticCodes.PatientsInTrainingAndTest, DiagnosticCodes.SegmentsInTrainingAndTest],
            CrossValidation.Test(Logistic, Patients, Patients).Caveats.Select(caveat => caveat.Code).Order()
        );

    [Fact]
    public void A_test_set_with_a_class_that_was_not_learnt_is_refused()
    {
        FeatureTable test = new(Patients.Columns, [Patients.Rows[0] with { Label = "c" }]);
        InputException error = Assert.Throws<InputException>(() => CrossValidation.Test(Logistic, Patients, test));
        Assert.Contains("\"c\", which is not among the classes a, b", error.Message);
    }

    [Fact]
    public void Only_the_feature_that_tells_the_classes_apart_is_important_on_any_number_of_threads()
    {
        IReadOnlyList<FeatureImportance> Measure(int threads) =>
            CrossValidation
                .Run(
                    Logistic,
                    Patients,
                    new ValidationOptions { ByPatient = true, MeasuresImportance = true },
                    new RunOptions { Threads = threads }
                )
                .Importance;
        IReadOnlyList<FeatureImportance> ranked = Measure(1);

        // With a random donor, half of the rows look like the other class.
        Assert.Equal("x0", ranked[0].Feature);
        Assert.InRange(ranked[0].AccuracyDrop, 0.3, 0.55);
        Assert.All(ranked.Skip(1), feature => Assert.InRange(feature.AccuracyDrop, -0.05, 0.05));
        Assert.Equal(ranked, Measure(3));
    }
}
