using Ictus.Cli.Shell;

namespace Ictus.Cli.Tests;

public class FlagValuesTests
{
    [Fact]
    public void Numbers_and_choices_are_read_as_they_are_typed()
    {
        Assert.Equal(173.61, FlagValues.Parse<double?>(" 173.61 ", "--rate"));
        Assert.Equal(1000, FlagValues.Parse<int?>("1e3", "--seed"));
        Assert.Equal(
            StringComparison.OrdinalIgnoreCase,
            FlagValues.Parse<StringComparison>("ordinal-ignore_CASE", "--how")
        );
    }

    [Theory]
    [InlineData("173,61")]
    [InlineData("NaN")]
    [InlineData("2.5")]
    [InlineData("1e10")]
    [InlineData("")]
    public void What_is_no_whole_number_is_refused_with_the_flag_and_its_text(string text)
    {
        Diagnostic error = Assert.Throws<OptionException>(() => FlagValues.Parse<int>(text, "--seed")).Diagnostic;
        Assert.Equal((DiagnosticCodes.InvalidValue, "seed"), (error.Code, error.Option));
        Assert.Equal($"\"--seed\" must be a whole number, but is \"{text}\".", error.Message);
    }

    [Fact]
    public void A_choice_cannot_be_given_by_its_number() =>
        Assert.Throws<OptionException>(() => FlagValues.Parse<DayOfWeek>("1", "--day"));
}
