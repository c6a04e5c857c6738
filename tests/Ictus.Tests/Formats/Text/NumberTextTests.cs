using System.Globalization;
using System.Text;
using Ictus.Formats;

namespace Ictus.Tests.Formats;

public class NumberTextTests
{
    [Theory]
    [InlineData("+12", false, 12)]
    [InlineData("-.5", false, -0.5)]
    [InlineData("12.", false, 12)]
    [InlineData("1.5E-03", false, 0.0015)]
    [InlineData("\u22121,5e+2", true, -150)]
    [InlineData("1,234,567.5", false, 1234567.5)]
    [InlineData("-1.234,5", true, -1234.5)]
    [InlineData("1\u00a0234,5", true, 1234.5)]
    [InlineData("1\u2019234.5", false, 1234.5)]
    [InlineData("\uff11\uff12\uff0e\uff15", false, 12.5)]
    public void A_number_is_read_as_its_locale_writes_it(string text, bool decimalComma, double expected)
    {
        Assert.True(NumberText.TryParse(Encoding.UTF8.GetBytes(text), decimalComma, out double value));
        Assert.Equal(expected, value);
    }

    [Theory]
    [InlineData("1,5")]
    [InlineData("0,123")]
    [InlineData("1234,567")]
    [InlineData("1.5,000")]
    [InlineData("1 2")]
    [InlineData("12 uV")]
    [InlineData("(12)")]
    [InlineData("12-")]
    [InlineData("1e")]
    [InlineData("1e999")]
    [InlineData("NaN")]
    [InlineData("0x1F")]
    [InlineData("-")]
    public void What_only_resembles_a_number_is_none(string text) =>
        Assert.False(NumberText.TryParse(Encoding.UTF8.GetBytes(text), false, out _));

    [Fact]
    public void Every_length_of_digits_gives_the_double_that_the_runtime_gives()
    {
        var random = new Random(2);
        for (int i = 0; i < 20_000; i++)
        {
            string text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-3, 12))).ToString(
                $"F{random.Next(18)}",
                CultureInfo.InvariantCulture
            );

            Assert.True(NumberText.TryParse(Encoding.UTF8.GetBytes(text.Replace('.', ',')), true, out double value));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
        }
    }
}
