using Ictus.Evaluation;
using Ictus.Recipes;
using Ictus.Signals;
using Ictus.Tests.Features;

namespace Ictus.Tests.Recipes;

public class DefaultRecipeTests
{
    private static readonly Recipe Default = Recipe.BuiltIn("default");

    [SharedFact]
    public void On_bonn_it_tells_seizures_from_the_rest_and_the_five_sets_apart()
    {
        Segment[] segments =
        [
            .. from set in "ZONFS"
            from number in Enumerable.Range(1, 100)
            let name = $"{set}{number:D3}"
            select new Segment(name, set.ToString(), () => [new Signal(Shared.Bonn(name), 173.61)]),
        ];
        FeatureTable table = Default.Extract(new Dataset(segments));
        double Accuracy(params string[] classes) =>
            CrossValidation.Run(Default, table.WithClasses(classes)).Metrics.Accuracy;

        Assert.InRange(Accuracy("N+F", "S"), 0.992, 1);
        Assert.InRange(Accuracy("Z+O", "N+F", "S"), 0.985, 1);
        Assert.InRange(Accuracy("Z", "O", "N", "F", "S"), 0.93, 1);
    }

    [Theory]
    [InlineData(100, 400, 1)]
    [InlineData(2000, 8000, 1)]
    [InlineData(256, 1024, 3)]
    [InlineData(173.61, 178, 1)]
    public void Every_column_is_defined_and_a_rhythm_is_found_at_any_rate_on_short_segments(
        double rateHz,
        int length,
        int channels
    )
    {
        Signal Channel(int row, int channel) =>
            new(
                Waves
                    .Noise(length, (row * channels) + channel)
                    .Select((noise, i) => noise + (row % 2 * 80 * Math.Sin((Math.Tau * 3 * i / rateHz) + row)))
                    .ToArray(),
                rateHz
            );
        Segment[] segments =
        [
            .. Enumerable
                .Range(0, 20)
                .Select(row => new Segment(
                    $"row{row}",
                    row % 2 == 0 ? "quiet" : "rhythm",
                    [.. Enumerable.Range(0, channels).Select(channel => Channel(row, channel))]
                )),
        ];
        FeatureTable table = Default.Extract(new Dataset(segments));

        Assert.Equal(80 * channels, table.Columns.Count);
        Assert.All(table.Rows, row => Assert.DoesNotContain(double.NaN, row.Values.ToArray()));
        Assert.Equal(1, CrossValidation.Run(Default, table, folds: 5).Metrics.Accuracy);
    }
}
