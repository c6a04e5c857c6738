using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Tests.Recipes;

/// <summary>Adds a decomposition as a user would: in one file, with public members only.</summary>
public class CustomDecomposerTests
{
    private static readonly Recipe Steps = new()
    {
        Blocks = [new(new Difference { Lag = 2 }, [Feature.Named("std")]) { IncludesResidue = true }],
    };

    [Fact]
    public void The_residue_is_what_its_modes_leave()
    {
        Modes modes = new Difference { Lag = 2 }.Decompose(new Signal(new double[] { 1, 4, 9, 16 }, 10));

        Assert.Equal([1, 4, 8, 12], Assert.Single(modes).Samples.ToArray());
        Assert.Equal([0, 0, 1, 4], modes.Residue.Samples.ToArray());
    }

    [Fact]
    public void A_model_that_uses_it_is_trained_saved_and_loaded()
    {
        Segment[] segments =
        [
            .. Enumerable.Range(1, 10).Select(i => new Segment($"slow{i}", "slow", Tone(1 + (i / 10.0)))),
            .. Enumerable.Range(1, 10).Select(i => new Segment($"fast{i}", "fast", Tone(20 + (i / 10.0)))),
        ];
        Model trained = Steps.Train(new Dataset(segments));

        Model loaded = Model.Parse(trained.ToJson(), [], [new Difference()]);

        Assert.Equal(["difference_std", "residue_std"], loaded.Columns);
        Assert.Equal(new Difference { Lag = 2 }, loaded.Recipe.Blocks[0].Method);
        Assert.Equal("fast", loaded.Classify(Tone(20.55)).Label);
        Assert.Equal(trained.Classify(Tone(9)).Probabilities, loaded.Classify(Tone(9)).Probabilities);
    }

    [Theory]
    [InlineData("difference:lag=0", DiagnosticCodes.OutOfRange, "lag")]
    [InlineData("difference:lag=long", DiagnosticCodes.InvalidValue, "lag")]
    [InlineData("difference:delay=2", DiagnosticCodes.UnknownName, "delay")]
    public void Its_options_are_checked_when_a_recipe_is_read(string method, string code, string option)
    {
        string json = $$"""{ "blocks": [{ "method": "{{method}}", "features": ["std"] }] }""";

        Diagnostic error = Assert.Throws<InputException>(() => Recipe.Parse(json, [], [new Difference()])).Diagnostic;

        Assert.Equal((code, option), (error.Code, error.Option));
    }

    [Fact]
    public void A_recipe_that_names_it_cannot_be_read_without_it()
    {
        Diagnostic error = Assert.Throws<InputException>(() => Recipe.Parse(Steps.ToJson())).Diagnostic;

        Assert.Equal((DiagnosticCodes.UnknownName, "method"), (error.Code, error.Option));
    }

    [Fact]
    public void It_cannot_take_the_name_of_a_built_in_one()
    {
        var recipe = new Recipe { Blocks = [new(new NamedLikeEmd(), [Feature.Named("std")])] };

        Assert.Throws<OptionException>(() => recipe.Extract(new Dataset([new Segment("one", "", Tone(5))])));
        Assert.Throws<OptionException>(() => Recipe.Parse("{}", [], [new NamedLikeEmd()]));
    }

    [Theory]
    [InlineData("a,b", 100)]
    [InlineData("residue", 100)]
    [InlineData("a", 99)]
    public void Modes_with_wrong_names_or_lengths_are_refused(string names, int length) =>
        Assert.Throws<ArgumentException>(() => Modes.Of(Tone(5), names.Split(','), [new double[length]]));

    private static Signal Tone(double hz) =>
        new(Enumerable.Range(0, 100).Select(i => Math.Sin(Math.Tau * hz * i / 100)).ToArray(), 100);

    private record Difference : Decomposer
    {
        public override string Name => "difference";

        public override string Summary => "The signal minus a delayed copy.";

        public int Lag { get; init; } = 1;

        public override void Validate() => OptionException.ThrowIfOutside("lag", Lag, 1);

        public override int MaxModes(long length) => 1;

        protected override IEnumerable<MethodOption> DeclareOptions() =>
            [MethodOption.Of("lag", "The delay in samples", Lag, value => this with { Lag = value })];

        protected override Modes Split(Signal signal, RunOptions run)
        {
            double[] mode = signal.Samples.ToArray();
            for (int i = Lag; i < mode.Length; i++)
            {
                mode[i] -= signal.Samples[i - Lag];
            }

            return Modes.Of(signal, ["difference"], [mode]);
        }
    }

    private sealed record NamedLikeEmd : Difference
    {
        public override string Name => "EMD";
    }
}
