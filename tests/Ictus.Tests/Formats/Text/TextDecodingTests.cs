using System.Text;
using Ictus.Formats;

namespace Ictus.Tests.Formats;

public class TextDecodingTests
{
    private const string Text = "Zeit (s);Fp1 (µV) – Müller\r\n0;1,5\r\n0,004;2,5\r\n";

    [Theory]
    [InlineData(65001, false)]
    [InlineData(65001, true)]
    [InlineData(1200, false)]
    [InlineData(1200, true)]
    [InlineData(1201, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Every_encoding_gives_the_same_text_and_samples(int codePage, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text)];

        Assert.Equal(Text, TextDecoding.Decode(bytes));
        Assert.Equal(
            [
                [1.5, 2.5],
            ],
            EegFile.Open("a.csv", bytes, new ReadOptions()).Values()
        );
    }

    [Fact]
    public void A_stray_Windows_byte_does_not_spoil_the_UTF8_around_it() =>
        Assert.Equal("Müller µV ß", TextDecoding.Decode([.. "Müller "u8, 0xB5, .. "V ß"u8]));

    [Theory]
    [InlineData(1251, "Канал", 1)]
    [InlineData(932, "チャネル", 1)]
    [InlineData(1252, "Größe", 0)]
    public void Text_that_does_not_look_Western_gives_a_warning(int codePage, string heading, int warnings) =>
        Assert.Equal(
            warnings,
            EegFile
                .Open(
                    "a.csv",
                    CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes(heading + "\n1.5\n2\n"),
                    new ReadOptions()
                )
                .Warnings.Count
        );

    [Fact]
    public void Binary_data_is_not_text()
    {
        byte[] noise = new byte[2000];
        new Random(1).NextBytes(noise);

        Assert.False(TextDecoding.IsText(noise));
        Assert.False(TextDecoding.IsText(new byte[2000]));
    }

    [Theory]
    [InlineData('\b', 1, true)]
    [InlineData('\b', 2, false)]
    [InlineData('\u000e', 2, false)]
    [InlineData('\u001f', 2, false)]
    [InlineData('\t', 50, true)]
    [InlineData('\r', 50, true)]
    public void Text_has_at_most_one_control_character_in_a_hundred(char character, int count, bool isText)
    {
        string text = new string(character, count) + new string('x', 100 - count);
        Assert.Equal(isText, TextDecoding.IsText(Encoding.ASCII.GetBytes(text)));
    }
}
