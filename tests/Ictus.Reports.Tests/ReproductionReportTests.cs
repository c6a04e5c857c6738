using Ictus.Evaluation;
using Ictus.Signals;

namespace Ictus.Reports.Tests;

public class ReproductionReportTests
{
    [Theory]
    [InlineData("kulkarni", "ZS", 2, 3, 4)]
    [InlineData("fasil", "NF", 2, 3, 4, 5)]
    [InlineData("akbari", "NFS", 2, 3, 4, 5)]
    [InlineData("khaleelulla", "S", 1)]
    public void Every_number_and_each_figure_of_data_is_on_the_page(string paper, string classes, params int[] figures)
    {
        var data = new Dataset([
            .. from name in classes
            from file in Enumerable.Range(1, 3)
            select new Segment($"{name}00{file}.txt", $"{name}", Waves.Noise(6, 173.61, "", name + (100 * file))),
        ]);
        ReproductionResult result = Reproduction.Run(paper, data);
        string html = Written.Checked(new ReproductionReport("data", result));
        Assert.All(figures, figure => Assert.Contains($"<h3>Figure {figure}: ", html, StringComparison.Ordinal));
        Assert.All(result.Rows, row =>
            Assert.Contains(
                (row.Published is null ? "" : $"{row.Format(row.Published)}</td><td class=\"number\">")
                    + $"{row.Format(row.Measured)}</td>",
                html,
                StringComparison.Ordinal
            )
        );
    }
}
