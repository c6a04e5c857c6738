using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Formats;

public class SheetRecordingTests
{
    private const string Data = "time,Cz (mV)\n0,1.234\n0.004,2\n0.008,-3.125\n0.012,4.375\n";

    [Theory]
    [InlineData(Data)]
    [InlineData("\n,Night 2\n\n,time,Cz (mV)\n,0,1.234\n,0.004,2\n\n,0.008,-3.125\n,0.012,4.375\n")]
    public void A_sheet_is_read_like_text_wherever_its_table_stands(string sheet)
    {
        Recording recording = Open(new ReadOptions(), ("Notes", "Made on Monday\nby hand"), ("EEG", sheet));

        Assert.Equal(
            [
                [1.234, 2, -3.125, 4.375],
            ],
            recording.Values()
        );
        Assert.Equal(
            ("Cz", "mV", 250.0),
            (recording.Channels[0].Label, recording.Channels[0].Unit, recording.Channels[0].RateHz.Value)
        );
    }

    [Fact]
    public void Several_sheets_of_data_are_listed_until_one_is_chosen()
    {
        (string, string)[] sheets = [("Rest", Data), ("Task", "5\n6\n7\n8\n9\n")];

        Assert.Contains(
            "Rest, Task. Choose one with ReadOptions.Variable",
            Assert.Throws<InputException>(() => Open(new ReadOptions(), sheets)).Message
        );
        Assert.Equal(
            [
                [5, 6, 7, 8, 9],
            ],
            Open(new ReadOptions { Variable = "task" }, sheets).Values()
        );
        Assert.Contains(
            "Did you mean \"Task\"",
            Assert.Throws<OptionException>(() => Open(new ReadOptions { Variable = "Tsak" }, sheets)).Message
        );
    }

    [Theory]
    [InlineData("Cz\n1\nloose\n3\n", "a.xlsx, row 3: \"loose\" is not a number")]
    [InlineData("Cz,Pz\n\n1,2\n,3\n4,5\n", "a.xlsx, row 4: a value is missing")]
    [InlineData("Cz,Pz\n1,2\n\n,3\n4,5\n", "a.xlsx, row 3: a value is missing")]
    public void A_fault_is_named_with_its_row(string sheet, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Open(new ReadOptions(), ("EEG", sheet))).Message);

    [Theory]
    [InlineData("Cz\n1\n\n\n4\n")]
    [InlineData("Cz,Pz\n1,0\n\n\n4,0\n")]
    public void Empty_rows_between_samples_are_missing_samples(string sheet)
    {
        Assert.Contains(
            "row 3: a value is missing",
            Assert.Throws<InputException>(() => Open(new ReadOptions(), ("EEG", sheet))).Message
        );
        Assert.Equal([1, 2, 3, 4], Open(new ReadOptions { FillLinear = true }, ("EEG", sheet)).Values()[0]);
    }

    [Fact]
    public void A_damaged_workbook_is_an_input_error() =>
        Assert.Throws<InputException>(() =>
            EegFile.Open("a.xlsx", Zip(("xl/workbook.xml", "<workbook")), new ReadOptions())
        );

    private static Recording Open(ReadOptions options, params (string, string)[] sheets) =>
        EegFile.Open("a.xlsx", Xlsx(sheets), options);
}
