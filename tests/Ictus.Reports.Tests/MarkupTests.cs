using System.Globalization;
using System.Xml.Linq;
using CsCheck;

namespace Ictus.Reports.Tests;

public class MarkupTests
{
    [Theory]
    [InlineData("</script><b>")]
    [InlineData("\" onload='x' &amp; ]]>")]
    [InlineData("Anfall ü 発作 🧠")]
    public void Text_in_a_hole_reads_back_as_text(string text)
    {
        Markup markup = $"<p title=\"{text}\">{text}</p>";
        XElement parsed = XElement.Parse(markup.ToString());
        Assert.Equal((text, text, false), (parsed.Value, parsed.Attribute("title").Value, parsed.HasElements));
    }

    [Fact]
    public void Any_characters_give_well_formed_xml() =>
        Gen.String.Sample(
            text =>
            {
                Markup escaped = $"<p>{text + "\0\ud800\u202e"}</p>";
                return XElement.Parse(escaped.ToString()) is { HasElements: false } parsed
                    && !parsed.Value.Contains('\u202e');
            },
            seed: "0000000000001",
            iter: 300
        );

    [Fact]
    public void Numbers_keep_their_point_in_a_german_locale()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        Markup markup = $"{1.5} {Wording.Number(0.25)} {Wording.Percent(0.125)} {Wording.Duration(150)}";
        CultureInfo.CurrentCulture = before;
        Assert.Equal("1.5 0.25 12.5% 2.5 min", markup.ToString());
    }

    [Theory]
    [InlineData(0, "0")]
    [InlineData(-1234.5, "−1230")]
    [InlineData(0.012345, "0.0123")]
    [InlineData(2.5e7, "2.5×10⁷")]
    [InlineData(1e-12, "10⁻¹²")]
    [InlineData(double.NaN, "–")]
    public void Numbers_have_three_digits(double number, string text) => Assert.Equal(text, Wording.Number(number));

    [Fact]
    public void Runs_of_numbers_are_joined() => Assert.Equal("2, 5–7, 9", Wording.Ranges([2, 5, 6, 7, 9]));
}
