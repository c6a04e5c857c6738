using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Formats;

public sealed class SeizureNoteTests : MarksFixture
{
    [Theory]
    [InlineData("Seizure, no clinical signs", true)]
    [InlineData("Seizure without motor signs", true)]
    [InlineData("Seizure after photic stimulation", true)]
    [InlineData("Seizure before breakfast", true)]
    [InlineData("Seizure with fine tremor", true)]
    [InlineData("Seizure onset over left temporal", true)]
    [InlineData("Seizure with post-ictal slowing", true)]
    [InlineData("Seizure stops breathing", true)]
    [InlineData("Seizure, left temporal?", true)]
    [InlineData("Non-convulsive seizure", true)]
    [InlineData("Anfall ohne Aura", true)]
    [InlineData("Seizure ruled out", false)]
    [InlineData("Seizure - excluded", false)]
    [InlineData("Seizure (not confirmed)", false)]
    [InlineData("Seizure-like movements", false)]
    [InlineData("Non-epileptic seizure", false)]
    [InlineData("No seizure", false)]
    [InlineData("Seizure?", false)]
    [InlineData("Confused after the seizure", false)]
    [InlineData("Pas de crise", false)]
    [InlineData("postictal", false)]
    [InlineData("Krampfanfall", false)]
    public void A_note_that_is_no_plain_match_is_quoted_whichever_way_it_is_read(string note, bool isSeizure)
    {
        SeizureList list = EventFile.Read(Edf("a.edf", $"+45~50|{note}|"), Options);
        Assert.Equal(isSeizure ? "45-95" : "", Times(list));
        Diagnostic warning = Assert.Single(Warnings);
        Assert.Equal(
            isSeizure ? DiagnosticCodes.NotesTakenForSeizures : DiagnosticCodes.NotesNotTakenForSeizures,
            warning.Code
        );
        Assert.Equal((true, "seizure-note"), (warning.IsGuess, warning.Option));
        Assert.Contains($"\"{note}\"", warning.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Seizure onset", "Seizure over")]
    [InlineData("Seizure 1", "Seizure 1 - end")]
    [InlineData("Start of seizure", "End of seizure")]
    [InlineData("SeizureOnset", "SEIZUREOFFSET")]
    [InlineData("sz_start", "sz_end")]
    [InlineData("Anfallsbeginn", "Anfallsende")]
    [InlineData("Inizio crisi", "Fine crisi")]
    [InlineData("De\u0301but de crise", "Fin de crise")]
    public void A_plain_onset_and_end_make_one_seizure_with_no_warning(string onset, string end)
    {
        Assert.Equal("45-95", Times(EventFile.Read(Edf("a.edf", $"+45|{onset}|", $"+95|{end}|"), Options)));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("приступ", "10-30")]
    [InlineData("^seizure", "60-70")]
    [InlineData("发作(开始|(?<end>结束))", "40-50")]
    public void The_pattern_says_which_notes_are_seizures_and_no_others_are(string pattern, string expected)
    {
        string path = Edf(
            "a.edf",
            "+10~20|ПРИСТУП 1|",
            "+40|发作开始|",
            "+50|发作结束|",
            "+60~10|Seizure ruled out|",
            "+80~5|sz|"
        );
        Assert.Equal(expected, Times(EventFile.Read(path, Options with { SeizureNote = pattern })));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Notes_in_unknown_words_are_shown_with_the_option_that_settles_them()
    {
        string path = Edf("in/a.edf", "+10~20|napad|");
        Assert.Empty(EventFile.Read(path, Options).Seizures);
        Diagnostic error = Assert.Throws<InputException>(() => AnnotatedFolder.Open(Folder["in"])).Diagnostic;
        Assert.All([Assert.Single(Warnings), error], diagnostic =>
        {
            Assert.Equal("seizure-note", diagnostic.Option);
            Assert.Contains("\"napad\"", diagnostic.Message, StringComparison.Ordinal);
        });
        Assert.Single(AnnotatedFolder.Open(Folder["in"], new ReadOptions { SeizureNote = "napad" })[0].Seizures);
    }

    [Theory]
    [InlineData("(")]
    [InlineData("")]
    public void A_wrong_pattern_is_refused_at_once(string pattern) =>
        Assert.Equal(
            "seizure-note",
            Assert.Throws<OptionException>(() => new ReadOptions { SeizureNote = pattern }).Diagnostic.Option
        );

    [Theory]
    [InlineData("+45|Seizure|")]
    [InlineData("+45~1|Seizure onset|")]
    public void The_time_after_an_onset_without_an_end_is_not_background(string note)
    {
        Edf("in/a.edf", note);
        Assert.Equal([new Interval(45, 45 + 1800)], AnnotatedFolder.Open(Folder["in"], Options)[0].Unlabelled);
        Assert.Equal([DiagnosticCodes.SeizureWithoutEnd], Codes);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("^seizure")]
    public void A_brainvision_marker_is_read_without_its_type_and_a_point_has_no_duration(string? pattern)
    {
        Folder.Write("a.eeg", new byte[2000]);
        Folder.Write(
            "a.vmrk",
            "Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n"
                + "Mk1=Comment,Seizure,101,1,0\nMk2=Stimulus,S  1,201,1,0\nMk3=Comment,Seizure end,501,1,0\n"
        );
        string header = Folder.Write(
            "a.vhdr",
            "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile=a.eeg\nMarkerFile=a.vmrk\n"
                + "DataFormat=BINARY\nDataOrientation=MULTIPLEXED\nNumberOfChannels=1\nSamplingInterval=10000\n"
                + "[Binary Infos]\nBinaryFormat=INT_16\n[Channel Infos]\nCh1=Cz,,1,uV\n"
        );
        Assert.Equal("1-5", Times(EventFile.Find(header, Options with { SeizureNote = pattern })));
        Assert.Equal("1-5", Times(EventFile.Read(header, Options with { SeizureNote = pattern })));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_note_for_each_channel_is_one_seizure_with_those_channels()
    {
        SeizureList list = EventFile.Read(
            Edf("a.edf", "+10~20|Seizure@@C3|", "+10~20|Seizure@@C4|", "+60~10|sz_foc@@C3|"),
            Options
        );
        Assert.Equal(
            ["sz C3,C4", "sz_foc C3"],
            list.Seizures.Select(one => $"{one.Type} {string.Join(',', one.Channels)}")
        );
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("sz_gen_m_tonicClonic", "sz_gen_m_tonicClonic")]
    [InlineData("SZ_GEN_M_TONICCLONIC", "sz_gen_m_tonicClonic")]
    [InlineData("sz-foc-ia", "sz_foc_ia")]
    [InlineData("sz_leftTemporal", "sz_leftTemporal")]
    [InlineData("fnsz", "sz_foc")]
    [InlineData("TCSZ", "sz_gen_m_tonicClonic")]
    [InlineData("seiz", "sz")]
    public void A_code_gives_szcores_type_in_its_own_case(string code, string type)
    {
        Assert.Equal(type, ReadText($"{Header}1\t2\t{code}\n").Seizures[0].Type);
        Assert.Empty(Warnings);
    }
}
