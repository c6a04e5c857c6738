using Ictus.Formats;

namespace Ictus.Tests.Formats;

public class CsvWriterTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+SUM(A1)", "'+SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("@cmd", "'@cmd")]
    [InlineData(" =1", "' =1")]
    [InlineData("'=1", "''=1")]
    [InlineData("-1", "-1")]
    [InlineData("'tis", "'tis")]
    public void Only_what_a_spreadsheet_would_run_is_escaped_and_it_comes_back(string text, string escaped)
    {
        Assert.Equal(escaped, CsvWriter.Escape(text));
        Assert.Equal(text, CsvWriter.Unescape(escaped));
    }

    [Theory]
    [InlineData("a.csv", "\"a,b\",\"say \"\"no\"\"\",0.30000000000000004,,-1E-300\n")]
    [InlineData("a.TSV", "\"a,b\"\t\"say \"\"no\"\"\"\t0.30000000000000004\t\t-1E-300\n")]
    public void The_extension_chooses_the_separator_and_NaN_is_an_empty_cell(string name, string expected)
    {
        using var folder = new TempFolder();

        CsvWriter.Write(folder[name], csv =>
        {
            Array.ForEach(["a,b", "say \"no\""], csv.Text);
            Array.ForEach([0.1 + 0.2, double.NaN, -1e-300], csv.Number);
            csv.EndRow();
        });

        Assert.Equal(expected, File.ReadAllText(folder[name]));
    }
}
