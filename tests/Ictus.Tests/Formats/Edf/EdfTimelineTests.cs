using Ictus.Signals;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

public class EdfTimelineTests
{
    [Fact]
    public void Gaps_are_listed_times_stay_true_and_no_signal_spans_one()
    {
        using Recording edf = (
            EdfBytes.Annotated("+0||", "+1||", "+5.5||\0+6|late|", "+10||") with
            {
                Variant = "EDF+D",
            }
        ).Open();
        Assert.Equal([new Interval(2, 5.5), new Interval(6.5, 10)], edf.Gaps);
        Assert.Equal(("EDF+D", 11, 6), (edf.Format, edf.DurationSeconds, edf.Annotations[0].OnsetSeconds));
        Signal after = edf.Read("Cz", from: 6, to: 8);
        Assert.Equal(6, after.StartSeconds);
        Assert.Equal(EdfBytes.Expected(0, 5, first: 25), after.Samples);
        Refused(() => edf.Read("Cz", 1, 6), "from 2 s to 5.5 s");
    }

    [Fact]
    public void Rounded_record_times_are_not_gaps() =>
        Assert.Empty(
            (
                EdfBytes.Annotated("+0||", "+0.333||", "+0.667||", "+1.000||") with
                {
                    Variant = "EDF+D",
                    RecordSeconds = "0.333333",
                }
            )
                .Open()
                .Gaps
        );

    [Fact]
    public void A_gap_in_a_file_marked_as_continuous_is_kept_with_a_warning()
    {
        using Recording edf = EdfBytes.Annotated("+0||", "+1||", "+60||").Open();
        Assert.Equal([new Interval(2, 60)], edf.Gaps);
        edf.Warnings.HasWarning("marked as continuous", "kept");
    }

    [Fact]
    public void A_writer_that_numbers_records_instead_of_timing_them_makes_no_gaps()
    {
        using Recording edf = (EdfBytes.Annotated("+0||", "+1||", "+2||") with { RecordSeconds = "0.5" }).Open();
        Assert.Empty(edf.Gaps);
        edf.Warnings.HasWarning("ignored");
    }

    [Fact]
    public void Records_that_overlap_are_joined_with_a_warning()
    {
        using Recording edf = (EdfBytes.Annotated("+0||", "+1||", "+0.5||") with { Variant = "EDF+D" }).Open();
        Assert.Equal(3, edf.DurationSeconds);
        edf.Warnings.HasWarning("overlap");
    }

    [Fact]
    public void Times_count_from_a_first_sample_within_a_second()
    {
        using Recording edf = EdfBytes.Annotated("+0.7||", "+1.7||\0+0.749~0.5|mark|").Open();
        Assert.Equal([new Annotation(0.049, 0.5, "mark")], edf.Annotations);
        Assert.Equal(new DateTime(2002, 3, 2, 9, 1, 17, 700), edf.Start);
    }

    [Fact]
    public void Annotations_of_several_signals_and_encodings_come_intact_and_in_order()
    {
        EdfBytes.Track first = EdfBytes.Notes("+0||\0+2|Ende ü é|", "+1||kept|"),
            second = EdfBytes.Notes("+0.5|\u00e4\u00bb\u00b0|+5|two|", "-1~2| early |");
        using Recording edf = new EdfBytes
        {
            Variant = "EDF+C",
            Records = 2,
            Tracks = [first, new("Cz"), second],
        }.Open();
        Assert.Equal(
            [
                new(-1, 2, " early "),
                new(0.5, null, "仰"),
                new(0.5, null, "+5"),
                new(0.5, null, "two"),
                new(1, null, "kept"),
                new(2, null, "Ende ü é"),
            ],
            edf.Annotations
        );
        Assert.Equal(EdfBytes.Expected(1, 20), edf.Stored(Assert.Single(edf.EegChannels)));
        edf.Warnings.HasWarning("Latin-1");
    }

    [Fact]
    public void A_file_may_have_annotations_and_no_signals()
    {
        using Recording edf = new EdfBytes
        {
            Variant = "EDF+C",
            Records = 1,
            RecordSeconds = "0",
            Tracks = [EdfBytes.Notes("+0||\0+30~60|Sleep stage W|")],
        }.Open();
        Assert.Empty(edf.Channels);
        Assert.Equal([new Annotation(30, 60, "Sleep stage W")], edf.Annotations);
    }

    [Fact]
    public void Lists_without_the_zero_between_them_are_told_apart() =>
        Assert.Equal(
            [new(0.25, null, "one"), new(1.14, 2, "two")],
            EdfBytes.Annotated("+0||+0.25|one|+1.14~2|two|").Open().Annotations
        );

    [Fact]
    public void A_list_without_a_time_is_left_out_with_a_warning()
    {
        using Recording edf = EdfBytes.Annotated("+0||\0soon|lost|\0+1|kept|").Open();
        Assert.Equal("kept", Assert.Single(edf.Annotations).Text);
        edf.Warnings.HasWarning("1 of the annotation lists");
    }

    [Theory]
    [InlineData(10, 3000)]
    [InlineData(5000, 3)]
    public void The_last_of_many_short_records_or_of_a_few_long_ones_has_its_note(int samples, int records)
    {
        string[] notes =
        [
            .. Enumerable.Range(0, records).Select(r => $"+{r}||" + (r == records - 1 ? "\0+2|last|" : "")),
        ];
        using Recording edf = (
            EdfBytes.Annotated(notes) with
            {
                Tracks = [new("Cz", samples), EdfBytes.Notes(notes)],
            }
        ).Open();
        Assert.Equal([new Annotation(2, null, "last")], edf.Annotations);
    }
}
