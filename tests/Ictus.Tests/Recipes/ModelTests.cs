using System.Text.Json.Nodes;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Tests.Recipes;

public class ModelTests
{
    private static readonly Dataset Data = Toy.Rhythms(6);
    private static readonly Model Small = Recipe
        .Parse("""{ "blocks": [{ "method": "dwt:levels=2", "features": ["std", "hjorth_mobility"] }] }""")
        .Train(Data);

    [Theory]
    [MemberData(nameof(RecipeJsonTests.BuiltIns), MemberType = typeof(RecipeJsonTests))]
    public void A_saved_and_reloaded_model_gives_identical_probabilities(string recipe)
    {
        Model model = Recipe.BuiltIn(recipe).Train(Data);
        Model reloaded = Model.Parse(model.ToJson());

        Assert.Equal(
            model.Classify(Data).Select(p => p.Probabilities),
            reloaded.Classify(Data).Select(p => p.Probabilities)
        );
        Assert.Equal(Data.Segments.Select(segment => segment.Label), reloaded.Classify(Data).Select(p => p.Label));
        Assert.Equal(model.ToJson(), reloaded.ToJson());
    }

    [Fact]
    public void Input_at_another_rate_is_resampled_with_a_notice()
    {
        var notices = new List<string>();
        Model model = Recipe
            .Parse("""{ "blocks": [{ "features": ["line_length"] }], "classifier": "knn:k=1" }""")
            .Train(Data);

        // At its own rate, this signal's steps are as small as those of the calm class.
        Prediction prediction = model.Classify(
            Toy.Tone(3, 206, rateHz: 1000),
            new RunOptions { OnWarning = notices.Add }
        );

        Assert.Equal("fit", prediction.Label);
        Assert.Contains("1000 Hz is resampled to 200 Hz", Assert.Single(notices));
    }

    [Fact]
    public void A_missing_rate_and_other_channels_are_refused()
    {
        Assert.Contains(
            "ReadOptions.RateHz",
            Assert.Throws<InputException>(() => Small.Classify(Toy.Ramp(800, null))).Message
        );
        Assert.Contains(
            Mention.Channel.Option.Member,
            Assert
                .Throws<InputException>(() => Small.Classify(new Dataset([new("two", "", Toy.Tone(3), Toy.Tone(4))])))
                .Message
        );
    }

    [Fact]
    public void A_model_of_a_table_takes_its_columns_by_name_and_no_signals()
    {
        FeatureTable table = Small.Recipe.Extract(Data);
        Model model = Model.Parse(Small.Recipe.Train(table).ToJson());

        Assert.Equal(
            Small.Classify(Data).Select(p => p.Probabilities),
            model.Classify(table.TakeColumns([3, 1, 2, 0])).Select(p => p.Probabilities)
        );
        Assert.Contains(
            "d1_std",
            Assert.Throws<InputException>(() => model.Classify(table.TakeColumns([1, 2, 3]))).Message
        );
        Assert.Contains("feature table", Assert.Throws<InputException>(() => model.Classify(Toy.Tone(3))).Message);
    }

    [Theory]
    [InlineData("format", "3", "newer")]
    [InlineData("kind", "\"detector\"", "This is a detector")]
    [InlineData("extra", "1", "\"extra\"")]
    [InlineData("rate", "-1", "\"rate\"")]
    [InlineData("classes", "[\"a\"]", "\"classes\"")]
    [InlineData("columns", "[1, 2, 3, 4]", "\"columns\"")]
    [InlineData("pipeline", "null", "pipeline")]
    public void A_damaged_or_newer_file_is_a_clear_error(string key, string value, string cause)
    {
        JsonNode json = JsonNode.Parse(Small.ToJson());
        json[key] = JsonNode.Parse(value);

        Assert.Contains(cause, Assert.Throws<InputException>(() => Model.Parse(json.ToJsonString())).Message);
    }

    [Fact]
    public void A_file_with_any_character_changed_or_cut_gives_a_result_or_our_own_error()
    {
        const string Replacements = "0919-e.,\"[]{}:x ";
        string text = Small.ToJson();
        var rng = new Rng(7);
        int refused = 0;
        for (int i = 0; i < 1500; i++)
        {
            int at = rng.Next(text.Length - 2);
            string damaged =
                text[..at] + (i % 10 == 0 ? "" : Replacements[rng.Next(Replacements.Length)] + text[(at + 1)..]);
            Exception failure = Record.Exception(() => Model.Parse(damaged).Classify(Data.Segments[0].Read()[0]));
            Assert.True(failure is null or InputException, $"Case {i}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 500, 1499);
    }
}
