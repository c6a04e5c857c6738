using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

public sealed class SienaListTests : MarksFixture
{
    private const string List = """
        PN90

        Data Sampling Rate: 512 Hz
        Channel 1: Fp1

        Seizure n 1
        File name: PN90-1.edf
        Registration start time: 23.59.30
        Registration end time: 00.01.10
        Seizure start time: 00.00.15
        Seizure end time: 00.01.05

        """;

    [Theory]
    [InlineData("PN90", "PN90", false)]
    [InlineData("23.59.30", "2 3.59.30", false)]
    [InlineData("time: 00.00.15", "time:0:00.15 (CLINICAL ONSET)", false)]
    [InlineData("Seizure start", "Start", false)]
    [InlineData("PN90-1.edf", "PN9O-1.edf", true)]
    [InlineData("PN90-1.edf", "PN90.edf", true)]
    [InlineData("PN90-1.edf", "PN90-.edf", true)]
    [InlineData("00.00.15", "00.00.09 (CLINICAL ONSET); 00.00.15 (ELECTRIC ONSET)", true)]
    [InlineData("00.01.05", "00.01.05 opure 00.00.44", true)]
    [InlineData("00.01.05", "01.01.05", true)]
    [InlineData("23.59.30", "20.59.30", true)]
    public void Clock_times_cross_midnight_and_each_repair_is_named(string right, string typed, bool isRepaired)
    {
        Assert.Equal("45-95", Times(Find(List.Replace(right, typed), "23.59.30")));
        Assert.Equal(isRepaired ? [DiagnosticCodes.SeizureListRepaired] : [], Codes);
    }

    [Fact]
    public void A_header_whose_time_was_removed_does_not_move_the_seizure()
    {
        Assert.Equal("45-95", Times(Find(List, "00.00.00")));
        Assert.Contains("23.59.30 and at 00.00.00", Assert.Single(Warnings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("File name: PN90-1.edf\n")]
    public void A_further_seizure_takes_the_times_of_its_recording_from_above(string name)
    {
        string second = $"\nSeizure n 2\n{name}Seizure start time: 23.59.35\nSeizure end time: 23.59.40\n";
        Assert.Equal("5-10 45-95", Times(Find(List + second, "23.59.30")));
    }

    [Theory]
    [InlineData("00.00.15", "00.0015", "line 10")]
    [InlineData("00.00.15", "05.00.15", "starts outside")]
    [InlineData("00.01.05", "00.00.05", "ends before it starts")]
    [InlineData("Seizure end time: 00.01.05", "", "1 start and 0 end")]
    public void A_time_that_cannot_be_repaired_is_an_error(string right, string typed, string words) =>
        Refused(() => Find(List.Replace(right, typed), "23.59.30"), words);

    [Fact]
    public void The_list_alone_gives_each_recording_its_length()
    {
        using var contents = FileContents.Open(Folder.Write("Seizures-list-PN90.txt", List));
        (string file, SeizureList seizures) = Assert.Single(contents.Summary);
        Assert.Equal(("PN90-1.edf", "45-95", 100), (file, Times(seizures), seizures.DurationSeconds));
    }

    private SeizureList Find(string list, string headerTime)
    {
        Folder.Write("PN90/Seizures-list-PN90.txt", list);
        byte[] recording = new EdfBytes { Records = 100, Time = headerTime }.ToBytes();
        return EventFile.Find(Folder.Write("PN90/PN90-1.edf", recording), Options);
    }
}
