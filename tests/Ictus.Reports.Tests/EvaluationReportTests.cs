using Ictus.Evaluation;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Reports.Tests;

public class EvaluationReportTests
{
    /// <summary>Classes that the column "telling" parts, but for one row that lies in the last class's midst.</summary>
    public static FeatureTable Table(int classes) =>
        new(
            ["constant", "undefined", "telling", Waves.Hostile],
            [
                .. from c in Enumerable.Range(0, classes)
                from i in Enumerable.Range(0, 12)
                select new FeatureRow($"{c}-{i}", $"<b>{c}", new[] { 1, double.NaN, (10 * c) + (i / 12.0), i % 2 }),
                new FeatureRow("<b>stray.txt", "<b>0", new[] { 1, double.NaN, (10 * (classes - 1)) + 0.5, 0 }),
            ]
        );

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(12)]
    public void The_misclassified_file_is_named_and_the_most_telling_feature_comes_first(int classes)
    {
        var recipe = new Recipe { Pipeline = new() { Classifier = new Learning.Knn { K = 3 } } };
        string html = Written.Checked(
            new EvaluationReport("<b>", CrossValidation.Run(recipe, Table(classes), folds: 4))
        );
        Assert.Matches(
            $"Misclassified: 1 segment</h3>(?s).*>&lt;b&gt;0<.*>&lt;b&gt;{classes - 1}<.*>&lt;b&gt;stray.txt<",
            html
        );
        Assert.True(
            html.IndexOf(">telling<", StringComparison.Ordinal) is > 0 and int first
                && first < html.IndexOf(">constant<", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_page_says_before_its_scores_that_the_folds_are_not_grouped_by_patient()
    {
        static string Top(FeatureTable table) =>
            Written
                .Checked(new EvaluationReport("data", CrossValidation.Run(new Recipe(), table, folds: 3)))
                .Split("<dl")[0];
        FeatureTable plain = Table(2);
        FeatureTable grouped = new(
            plain.Columns,
            [.. plain.Rows.Select((row, i) => row with { Group = $"<b>{i % 4}" })]
        );

        Assert.Contains("<p class=\"notice\">The folds are not grouped by patient", Top(plain));
        Assert.DoesNotContain("not grouped", Top(grouped));
    }

    [Fact]
    public void Every_feature_is_ranked_with_its_statistic()
    {
        // Two classes of 12 that do not overlap have H = 12 / (24 × 25) × 2 × 12 × 6² = 17.28, and a χ² tail of 3.2e-5.
        FeatureTable all = Table(2);
        FeatureTable parted = new(all.Columns, [.. all.Rows.SkipLast(1)]);
        string html = Written.Checked(
            new EvaluationReport("data", CrossValidation.Run(new Recipe(), parted, folds: 4))
        );
        Assert.Matches("(?s)All features, ranked.*>1<.*>telling<.*>17.3<.*>3.2×10⁻⁵<.*>4<.*>undefined<", html);
    }
}
