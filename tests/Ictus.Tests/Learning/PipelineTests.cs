using System.Text.Json.Nodes;
using Ictus.Learning;

namespace Ictus.Tests.Learning;

public class PipelineTests
{
    [Theory]
    [InlineData(Scaling.None, 13, 13)]
    [InlineData(Scaling.None, double.NaN, 3)]
    [InlineData(Scaling.Standard, 4, 0)]
    [InlineData(Scaling.Standard, double.NegativeInfinity, -0.29277002188455997)]
    [InlineData(Scaling.Robust, 7, 0.881373587019543)]
    public void Values_are_filled_and_scaled_by_what_the_training_rows_show(
        Scaling scaling,
        double value,
        double expected
    )
    {
        // The median of what is known is 3 and its quartiles are 1 and 5.
        // Filled, the column has the mean 4 and the variance 35/3.
        double[] row = [value];
        Scaler.Fit(Samples.Line([1, 1, 3, 5, 11, double.NaN], new int[6]), scaling, new()).Apply(row);
        Assert.Equal(expected, row[0], 1e-12);
    }

    [Fact]
    public void A_class_without_training_rows_gets_no_probability() =>
        Assert.Equal(
            [0, 0, 1],
            new Pipeline { Classifier = new Knn { K = 1 } }
                .Train(Samples.Line([0, 1], [0, 2]))
                .Probabilities([0.9])
        );

    [Fact]
    public void Tuning_finds_the_only_values_that_work()
    {
        TrainedPipeline trained = Parse("{'tune':{'kernel':['linear','rbf'],'gamma':[1e6,1,1e-9]}}")
            .Train(Samples.Checkers(60, 1));
        Assert.Equal(new Dictionary<string, object> { ["kernel"] = "rbf", ["gamma"] = 1.0 }, trained.Tuned);
        Assert.Equal(trained.Tuned, TrainedPipeline.FromJson(trained.ToJson()).Tuned);
    }

    [Fact]
    public void Tuning_keeps_groups_together()
    {
        // Each noisy row occurs three times. Split across folds, its copies would make one neighbour look perfect.
        int[] thrice = [.. Enumerable.Range(0, 600).Select(row => row / 3)];
        LabelledMatrix copies = Samples.Clouds([100, 100], 2, gap: 1).Take(thrice);
        object Tuned(int[] groups) =>
            Parse("{'classifier':'knn','tune':{'k':[1,75]}}")
                .Train(new LabelledMatrix(copies.Values.ToArray(), 2, copies.Labels.ToArray(), 2, groups))
                .Tuned["k"];
        Assert.Equal([1.0, 75.0], [Tuned(null), Tuned(thrice)]);
    }

    [Fact]
    public void Selection_and_tuning_inside_the_folds_score_at_chance_on_noise_and_outside_them_do_not()
    {
        LabelledMatrix noise = Samples.Clouds([50, 50], 500, gap: 0);
        Pipeline pipeline = Parse("{'select':{'name':'kruskal','keep':15},'tune':{'c':[0.3,3]}}");
        double Accuracy(LabelledMatrix data) =>
            Folds
                .Stratified(data, 5, 1, 0)
                .Average(fold => pipeline.Train(data.Take(fold.Train)).Test(data.Take(fold.Test)).Accuracy);
        Assert.InRange(Accuracy(noise), 0.35, 0.62);
        Assert.InRange(Accuracy(noise.TakeColumns(pipeline.Selector.Select(noise))), 0.7, 1);
    }

    [Fact]
    public void A_pipeline_is_written_as_it_was_read()
    {
        JsonObject once = [];
        JsonObject twice = [];
        string text =
            "{'scale':'none','select':'genetic','classifier':{'name':'knn','k':2},"
            + "'tune':{'k':[2,3],'balanced':[true]}}";
        Parse(text).WriteTo(once);
        Pipeline.FromJson(once).WriteTo(twice);
        Assert.Equal(once.ToJsonString(), twice.ToJsonString());
        Assert.Equal("""{"k":[2,3],"balanced":[true]}""", twice["tune"].ToJsonString());
    }

    [Theory]
    [InlineData("{'tune':[1]}", "must be an object")]
    [InlineData("{'tune':{'c':1}}", "must be a list")]
    [InlineData("{'tune':{'c':[]}}", "no values for \"c\"")]
    [InlineData("{'tune':{'c':[1,-1]}}", "above 0")]
    [InlineData("{'tune':{'k':[1]}}", "Unknown svm option \"k\"")]
    [InlineData("{'scale':'standart'}", "Did you mean \"standard\"")]
    [InlineData("{'select':'genetik'}", "Did you mean \"genetic\"")]
    public void A_wrong_step_is_named(string json, string expected) =>
        Assert.Contains(expected, Assert.Throws<OptionException>(() => Parse(json)).Message);

    [Theory]
    [InlineData("svm")]
    [InlineData("knn")]
    [InlineData("{'name':'forest','trees':2}")]
    [InlineData("{'name':'boosting','trees':1,'leaf':1}")]
    [InlineData("{'name':'network','hidden':2,'epochs':1}")]
    public void Any_damage_to_a_stored_pipeline_is_a_clear_error_or_harmless(string name)
    {
        JsonObject stored = new Pipeline { Classifier = Samples.Parse(name) }
            .Train(Samples.Clouds([2, 2, 2], 2, gap: 3))
            .ToJson();
        string[] damage =
        [
            "null",
            "-1",
            "0",
            "2",
            "0.5",
            "2147483647",
            "1e308",
            "1e999",
            "\"x\"",
            "[]",
            "{}",
            "removed",
            "extended",
        ];
        int refused = 0;
        int places = Nodes(stored).Count();
        foreach (
            (int place, string change) in Enumerable
                .Range(1, places - 1)
                .SelectMany(place => damage.Select(change => (place, change)))
        )
        {
            JsonNode copy = stored.DeepClone();
            Damage(Nodes(copy).ElementAt(place), change);
            try
            {
                Assert.Equal(1, TrainedPipeline.FromJson(copy).Probabilities([1, 2]).Sum(), 1e-9);
            }
            catch (Exception exception) when (exception is InputException or OptionException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, places * damage.Length / 2, int.MaxValue);
    }

    private static Pipeline Parse(string json) => Pipeline.FromJson(JsonNode.Parse(json.Replace('\'', '"')).AsObject());

    private static IEnumerable<JsonNode> Nodes(JsonNode node) =>
        (node is JsonObject members ? members.Select(pair => pair.Value) : node as JsonArray ?? [])
            .SelectMany(Nodes)
            .Prepend(node);

    private static void Damage(JsonNode node, string change)
    {
        switch (change, node.Parent)
        {
            case ("removed", JsonArray list):
                list.Remove(node);
                break;
            case ("removed", JsonObject members):
                members.Remove(node.GetPropertyName());
                break;
            case ("extended", JsonArray list):
                list.Add(node.DeepClone());
                break;
            case ("extended", JsonObject members):
                members["unknown"] = 1;
                break;
            case (_, JsonArray list):
                list[node.GetElementIndex()] = JsonNode.Parse(change);
                break;
            default:
                node.Parent[node.GetPropertyName()] = JsonNode.Parse(change);
                break;
        }
    }
}
