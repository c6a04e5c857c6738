using Ictus.Signals;

namespace Ictus.Reports.Tests;

public class FolderReportTests
{
    [Fact]
    public void A_recording_that_could_not_be_read_is_not_said_to_have_no_detections()
    {
        var dead = new FolderEntry("dead.edf", new SeizureList([], 60))
        {
            Note = "From an earlier run",
            Unreadable = [new Interval(0, 60)],
        };
        Assert.Null(dead.DetectionCount);
        Assert.Equal(
            0,
            (new FolderEntry(dead.Name, dead.Events) { Unreadable = [new Interval(0, 59)] }).DetectionCount
        );
        Assert.Contains(
            "unreadable. From an earlier run",
            Written.Checked(new FolderReport([dead], null)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_name_cannot_turn_its_link_into_anything_but_a_path()
    {
        var events = new SeizureList([new Seizure(10, 5)], 60);
        string html = Written.Checked(
            new FolderReport(
                [
                    new("<b>.edf", events) { Link = "javascript:x/a #1?.html" },
                    new("bad.edf", null) { Note = "<b>broken" },
                ],
                null
            )
        );
        Assert.Contains(
            "<a href=\"javascript%3Ax/a%20%231%3F.html\">&lt;b&gt;.edf</a>",
            html,
            StringComparison.Ordinal
        );
        Assert.Matches("(?s)1 detection in 1 recording.*1 file could not be searched.*&lt;b&gt;broken", html);
    }

    [Fact]
    public void A_folder_in_which_nothing_could_be_read_has_a_page() =>
        Assert.Contains(
            "0 detections in 0 recordings",
            Written.Checked(new FolderReport([new("bad.edf", null) { Note = "broken" }], null)),
            StringComparison.Ordinal
        );
}
