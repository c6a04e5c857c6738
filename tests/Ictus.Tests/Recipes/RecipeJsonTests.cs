using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Recipes;

namespace Ictus.Tests.Recipes;

public class RecipeJsonTests
{
    public static TheoryData<string> BuiltIns => [.. Recipe.BuiltInNames];

    [Theory]
    [MemberData(nameof(BuiltIns))]
    public void A_built_in_recipe_survives_being_written_and_read(string name)
    {
        Recipe recipe = Recipe.BuiltIn(name);
        Recipe copy = Recipe.Parse(recipe.ToJson());

        Assert.Equal(name, recipe.Name);
        Assert.Equal(recipe.ToJson(), copy.ToJson());
        Assert.Equal(
            recipe.Blocks.SelectMany(block => block.Features),
            copy.Blocks.SelectMany(block => block.Features)
        );
    }

    [Fact]
    public void Comments_trailing_commas_a_byte_order_mark_and_short_forms_are_read()
    {
        Recipe recipe = Recipe.Parse(
            "\ufeff"
                + """
                { // mine
                  "parts": 2, /* two */
                  "blocks": [{ "method": "vmd:modes=3", "residue": true,
                "features": ["std", "autocorrelation:lag=5",], },],
                }
                """
        );

        Assert.Equal(2, recipe.Parts);
        Assert.Equal(new Vmd { ModeCount = 3 }, recipe.Blocks[0].Method);
        Assert.True(recipe.Blocks[0].IncludesResidue);
        Assert.Equal(["std", "autocorrelation_lag5"], recipe.Blocks[0].Features.Select(feature => feature.Column));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("[1]", "object in braces")]
    [InlineData("""{ "clasifier": "svm" }""", "Did you mean \"classifier\"")]
    [InlineData("""{ "blocks": [{ "featurs": [] }] }""", "Did you mean \"features\"")]
    [InlineData("""{ "blocks": [{ "features": ["kurtosys"] }] }""", "Did you mean \"kurtosis\"")]
    [InlineData(
        """{ "blocks": [{ "method": { "name": "vmd", "alhpa": 1 }, "features": ["std"] }] }""",
        "Did you mean \"alpha\""
    )]
    [InlineData("""{ "blocks": [{ "method": "emd" }] }""", "at least one")]
    [InlineData("""{ "blocks": {} }""", "must be a list")]
    [InlineData("""{ "filter": { "lowPass": 1, "highPass": 40 } }""", "must be below")]
    [InlineData("""{ "parts": 0 }""", "at least 1")]
    [InlineData("""{ "parts": 1, "parts": 2 }""", "parts")]
    [InlineData("""{ "format": 3, "novelty": 1 }""", "newer")]
    [InlineData("""{ "name": "\ud800" }""", "not valid JSON")]
    [InlineData(
        "{ \"blocks\": [{ \"name\": 1 }],\n\"name\": \"a\",\n\"n\\u0061me\": \"b\" }",
        "at line 3: The key \"name\" is there twice"
    )]
    [InlineData("{\n\"parts\": 2\n\"rate\": 3 }", "line 3")]
    [InlineData("{ “parts”: 2 }", "typographic quotes")]
    [InlineData("""{ "parts": 2, "blocks": [""", "cut short")]
    public void A_fault_is_named(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Recipe.Parse(json)).Message);

    [Fact]
    public void Nesting_past_the_limit_is_refused() =>
        Assert.Contains(
            "limit of 64",
            Assert.Throws<InputException>(() => Recipe.Parse("{\"a\":" + new string('[', 100_000))).Message
        );

    [Fact]
    public void A_custom_feature_is_read_back_when_it_is_handed_over()
    {
        Feature first = Feature.Custom("first", signal => signal.Samples[0]);
        string json = new Recipe { Blocks = [new(null, [first])] }.ToJson();

        Assert.Same(first, Recipe.Parse(json, first).Blocks[0].Features[0]);
        Assert.Contains("\"first\"", Assert.Throws<InputException>(() => Recipe.Parse(json)).Message);
    }
}
