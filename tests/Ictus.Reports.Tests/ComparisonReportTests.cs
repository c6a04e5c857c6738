using Ictus.Evaluation;
using Ictus.Learning;
using Ictus.Recipes;

namespace Ictus.Reports.Tests;

public class ComparisonReportTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_entry_has_a_section_with_its_confusion_matrix(int classes)
    {
        ComparisonResult result = Comparison.Run(
            [new Recipe { Name = Waves.Hostile }],
            EvaluationReportTests.Table(classes),
            [new Knn(), new DecisionTree()],
            folds: 4
        );
        string[] sections = Written
            .Checked(new ComparisonReport("data", result))
            .Split("<footer>")[0]
            .Split("<summary>")[1..];
        Assert.Equal(2, sections.Length);
        Assert.All(sections, section =>
            Assert.Matches("(?s)^&lt;/script&gt;.* \\+ (knn|tree)</summary>.*Confusion matrix", section)
        );
    }
}
