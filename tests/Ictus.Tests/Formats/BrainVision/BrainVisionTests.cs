using System.Text;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Opening;
using static Ictus.Tests.Formats.SavedFiles;

namespace Ictus.Tests.Formats;

public class BrainVisionTests
{
    private static readonly BrainVisionBytes Plain = new();

    [Theory]
    [InlineData("INT_16", false, false)]
    [InlineData("INT_16", true, true)]
    [InlineData("UINT_16", false, false)]
    [InlineData("INT_32", true, false)]
    [InlineData("IEEE_FLOAT_32", false, true)]
    public void Every_type_and_order_is_scaled_by_its_resolution(string type, bool isVectorised, bool isBigEndian)
    {
        double stored = type == "UINT_16" ? 40_000 : -3;
        BrainVisionBytes saved = Plain with
        {
            Type = type,
            IsVectorised = isVectorised,
            IsBigEndian = isBigEndian,
            Channels = ["Cz,,0.5,µV", "Pz,,2,mV"],
            Samples =
            [
                [1, stored, 5],
                [2, 4, 6],
            ],
        };
        Assert.Equal(
            [
                [0.5, stored / 2, 2.5],
                [4000, 8000, 12_000],
            ],
            saved.ToFiles().Open().ReadAll().Select(signal => signal.Samples.ToArray())
        );
    }

    [Theory]
    [InlineData(false, "SkipLines=1", "Cz Pz\r\n1.5 -2\r\n\r\n3e1\t4")]
    [InlineData(false, "", "\ufeff1.5,-2\r30,4\r")]
    [InlineData(false, "DecimalSymbol=,\nSkipColumns=1", "0;1,5;-2\n1;30;4\n")]
    [InlineData(true, "SkipColumns=1", "Cz   1.5 30\nPz   -2  4\n")]
    public void Samples_as_text_follow_the_ascii_infos(bool isVectorised, string infos, string text) =>
        Assert.Equal(
            [
                [1.5, 30],
                [-2, 4],
            ],
            (Plain with { IsVectorised = isVectorised, Ascii = (infos, text) }).ToFiles().Open().Values()
        );

    [Theory]
    [InlineData(false, "1,5 2\n3 4\n", "line 1: it has 3 numbers where 2 belong")]
    [InlineData(false, "Cz Pz\n1 2\n", "line 1: column 1 is not a number")]
    [InlineData(true, "1 2 3\n4 5\n", "line 2: it has 2 numbers where 3 belong")]
    [InlineData(true, "1 2 3 4\n", "after 1 channels")]
    public void Text_that_contradicts_its_header_is_refused_with_its_line(
        bool isVectorised,
        string text,
        string words
    ) => Refused(() => (Plain with { IsVectorised = isVectorised, Ascii = ("", text) }).ToFiles().Open(), words);

    [Fact]
    public void Channels_have_their_defaults_and_only_voltages_are_eeg()
    {
        string[] channels = ["Fp1", @"a\1b,,,", "O1,,1,ÂµV", "O2,,1,nV", "C3,,1,µS", "VEOG,,1,µV"];
        using Recording recording = (Plain with { Channels = channels, Samples = [.. Rows, .. Rows, .. Rows] })
            .ToFiles()
            .Open();
        Assert.Equal(
            [("Fp1", "µV"), ("a,b", "µV"), ("O1", "µV"), ("O2", "nV"), ("C3", "µS"), ("VEOG", "µV")],
            recording.Channels.Select(channel => (channel.Label, channel.Unit))
        );
        Assert.Equal([0, 1, 2, 3], recording.EegChannels);
        Assert.Equal([4], Enumerable.Range(0, 6).Where(c => recording.Channels[c].IsKindStated));
        Assert.Equal((-32768, 32767), recording.Channels[0].Range);
    }

    [Fact]
    public void A_channel_without_a_position_or_an_electrode_s_name_is_not_on_the_cap()
    {
        BrainVisionBytes saved = Plain with
        {
            Channels = ["1", "2", "3", "T3", "Vb"],
            Samples = [.. Rows, .. Rows, Rows[0]],
        };
        string positions = "[Coordinates]\nCh1=1,9,9\nCh2=1,8,8\nCh3=1,7,7\nCh4=0,0,0\nCh5=0,0,0\n[Comment]";
        Assert.Equal([0, 1, 2, 3], saved.ToFiles().Edit("[Comment]", positions).Open().EegChannels);
    }

    [Fact]
    public void A_new_segment_is_a_gap_as_long_as_its_date_says_and_later_markers_keep_true_time()
    {
        string[] markers =
        [
            "New Segment,,1,1,0,20200102235959500000",
            "New Segment,,6,1,0,20200103000000000000",
            "New Segment,,11,1,0,20200103000100500000",
            @"Comment,a\1 b,16,4,2",
            "New Segment,,21,1,0",
            "Stimulus,S  1,99,1,0",
        ];
        using Recording recording = (Plain with { Markers = markers }).ToFiles().Open();
        Assert.Equal(new DateTime(2020, 1, 2, 23, 59, 59, 500), recording.Start);
        Assert.Equal([new Interval(1, 61), new Interval(62, 62)], recording.Gaps);
        Assert.Equal(new Annotation(61.5, 0.4, "Comment/a, b") { Channels = ["Pz"] }, recording.Annotations[3]);
        Assert.Equal([10, 10, 10], recording.StretchesBetween(0, 0, null).Select(stretch => stretch.SampleCount));
        recording.Warnings.HasWarning("1 of the annotations lie outside");
    }

    [Fact]
    public void Segments_of_an_export_in_epochs_do_not_run_into_each_other() =>
        Assert.Equal(
            [new Interval(1, 1), new Interval(2, 2)],
            Plain.ToFiles().Edit("DataFormat", "SegmentationType=FIXTIME\nSegmentDataPoints=10\nDataFormat").Open().Gaps
        );

    [Fact]
    public void Renamed_files_are_read_and_their_old_name_is_not_quoted()
    {
        (string Name, byte[] Bytes)[] old = Plain.ToFiles(EdfBytes.PatientName);
        using Recording recording = Array
            .ConvertAll(old, file => ("b" + Path.GetExtension(file.Name), file.Bytes))
            .Open();
        Assert.Equal(Rows, recording.Values());
        Assert.NotNull(recording.Start);
        Assert.Equal([DiagnosticCodes.StaleLink, DiagnosticCodes.StaleLink], recording.Codes());
        Assert.DoesNotContain(EdfBytes.PatientName, string.Concat(recording.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_stale_link_to_another_recording_s_samples_is_not_followed()
    {
        (string Name, byte[] Bytes)[] other = (
            Plain with
            {
                Samples =
                [
                    [7],
                    [7],
                ],
            }
        ).ToFiles();
        (string, byte[])[] renamed = Array.ConvertAll(Plain.ToFiles(), file => ("b" + file.Name[1..], file.Bytes));
        (string, byte[])[] both = [.. renamed, .. other];
        using Recording recording = both.Open();
        Assert.Equal(Rows, recording.Values());
        Assert.Contains(recording.Diagnostics, warning =>
            warning is { Code: DiagnosticCodes.AmbiguousLink, IsGuess: true }
        );
    }

    [Theory]
    [InlineData("../secret.eeg")]
    [InlineData(@"..\secret.eeg")]
    [InlineData("{root}/secret.eeg")]
    [InlineData("inner/secret.eeg")]
    [InlineData("..")]
    public void A_header_cannot_reach_outside_its_folder(string link)
    {
        using var folder = new TempFolder();
        (string Name, byte[] Bytes)[] files = Plain.ToFiles();
        folder.WriteAll(("secret.eeg", files[1].Bytes), ("night/inner/secret.eeg", files[1].Bytes));
        byte[] header = files.Edit("a.eeg", link.Replace("{root}", folder.Root, StringComparison.Ordinal))[0].Item2;
        Refused(() => EegFile.Open(folder.Write("night/a.vhdr", header)), "is in its folder");
    }

    [Fact]
    public void Without_its_marker_file_a_recording_says_nothing_of_seizures()
    {
        using Recording recording = Plain.ToFiles()[..2].Open();
        Assert.False(recording.CanHoldAnnotations);
        Assert.Equal([DiagnosticCodes.CompanionMissing], recording.Codes());
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("[Common Infos]", " [common infos] ")]
    [InlineData("=", " = ")]
    [InlineData("a.eeg", "$b.eeg")]
    [InlineData("a.eeg", @"D:\EEG\A.EEG")]
    [InlineData("=100000", "=100000,0")]
    [InlineData("Brain Vision Data Exchange Header File Version 1.0", "")]
    public void A_header_as_people_save_it_reads_as_the_clean_one(string old, string replacement)
    {
        using Recording recording = Plain.ToFiles().Edit(old, replacement).Open();
        Assert.Equal(Plain.ToFiles().Open().Channels, recording.Channels);
        Assert.Equal(Rows, recording.Values());
        Assert.Empty(recording.Warnings);
    }

    [Fact]
    public void A_header_in_another_code_page_is_read_as_stated()
    {
        Encoding cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251);
        (string Name, byte[] Bytes)[] files = (Plain with { Markers = ["Comment,Приступ,1,1,0"] }).ToFiles();
        files[2].Bytes = Encoding.Convert(Encoding.UTF8, cyrillic, files[2].Bytes);
        Assert.Equal("Comment/Приступ", files.Open(new ReadOptions { TextEncoding = cyrillic }).Annotations[0].Text);
    }

    [Theory]
    [InlineData("NumberOfChannels=2", "NumberOfChannels=2000000000", "the limit is 4,096")]
    [InlineData("NumberOfChannels=2", "NumberOfChannels=3", "has no Ch3")]
    [InlineData("DataFormat", "DataPoints=999999999999\nDataFormat", "should hold 999,999,999,999 samples")]
    [InlineData("MULTIPLEXED", "VECTORIZED\nDataPoints=31", "should hold 31 samples")]
    [InlineData("DataFormat", "DataType=FREQUENCYDOMAIN\nDataFormat", "spectra")]
    [InlineData("=100000", "=0", "line 10: SamplingInterval is not a number above 0")]
    [InlineData("Cz,,1,", "Cz,,1,5,", "the resolution of Ch1")]
    [InlineData("INT_16", "INT_24", "INT_16 or UINT_16")]
    public void A_header_that_cannot_be_right_is_refused_at_once(string old, string replacement, string words) =>
        Refused(() => Plain.ToFiles().Edit(old, replacement).Open(), words);

    [Fact]
    public void A_recording_that_broke_off_is_read_as_far_as_it_goes()
    {
        using Recording recording = Plain.ToFiles().Edit("DataFormat", "DataPoints=64\nDataFormat").Open();
        Assert.Equal(Rows, recording.Values());
        recording.Warnings.HasWarning("gives 64 samples", "holds 30");
    }

    [Fact]
    public void The_signed_file_of_a_v_amp_has_one_more_number_in_each_frame()
    {
        (string Name, byte[] Bytes)[] files = (Plain with { Samples = [.. Rows, new double[30]] }).ToFiles();
        files[0].Name = "a.ahdr";
        Assert.Equal(Rows, files.Open().Values());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_companion_given_in_place_of_the_header_names_the_header(int index)
    {
        (string Name, byte[] Bytes)[] files = Plain.ToFiles();
        Refused(() => files.OrderBy(file => file.Name != files[index].Name).ToArray().Open(), "BrainVision", "a.vhdr");
    }
}
