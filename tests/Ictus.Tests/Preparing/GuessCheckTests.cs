using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Preparing;

/// <summary>What is guessed of channels is checked against the other labels and against the values.</summary>
public sealed class GuessCheckTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("ERG left,E1-M2,PR,PULS+-PULS-,BEAT+-BEAT-,xyz+-xyz-,PNG1+-PNG1-,Plet,Erg1")]
    [InlineData("Atmung,Herz,Kinn links,ceinture,oddech")]
    public void Beside_electrodes_a_label_that_names_no_place_is_not_eeg_and_the_guess_is_told(string others)
    {
        using Recording recording = Open(Leads.Of($"C3,C4,{others}").ReadAll());
        Assert.Equal([0, 1], recording.EegChannels);
        Diagnostic guess = Assert.Single(recording.Diagnostics);
        Assert.Equal((DiagnosticCodes.KindGuessed, "channel", true), (guess.Code, guess.Option, guess.IsGuess));
    }

    [Theory]
    [InlineData("C3,C4,FCC3h,AFp1,Sp1,T1,EEG links,RAW_TP9,Cz_imf1,ch10")]
    [InlineData("C3,C4,LA1,LA2,LA3")]
    [InlineData("Cz,vorn,hinten")]
    [InlineData("links,rechts")]
    public void Other_names_of_places_stay_eeg(string labels)
    {
        using Recording recording = Open(Leads.Of(labels).ReadAll());
        Assert.Equal(recording.Channels.Count, recording.EegChannels.Length);
        Assert.Empty(recording.Warnings);
    }

    [Fact]
    public void Labels_times_and_magnetic_fields_are_not_eeg_but_a_flat_channel_is()
    {
        Signal Made(string label, Func<int, double> value) =>
            new(Enumerable.Range(0, 400).Select(value).ToArray(), Leads.RateHz) { Label = label };
        using Recording recording = Open([
            Leads.Noise("links", 1),
            Made("ab", _ => 0),
            Made("Anfall", i => i > 350 ? 1 : 0),
            Made("Zeit", i => i / 200.0),
            Leads.Noise("M0113", 2, unit: "fT"),
        ]);
        Assert.Equal([0, 1], recording.EegChannels);
    }

    [Theory]
    [InlineData("", 2e-5, "V")]
    [InlineData("", 0.02, "mV")]
    [InlineData("uV", 0.02, "mV")]
    [InlineData("V", 20, "uV")]
    [InlineData("mV", 20, "uV")]
    [InlineData("", 2e4, "nV")]
    [InlineData("uV", 20, "")]
    [InlineData("V", 2e-5, "")]
    [InlineData("", 1, "")]
    [InlineData("uV", 0, "")]
    public void Values_that_do_not_fit_the_unit_are_warned_of_and_never_rescaled(
        string unit,
        double size,
        string likely
    )
    {
        using Recording recording = Open([Leads.Noise("C3", 1, size: size, unit: unit)]);
        Assert.Equal(unit, recording.Channels[0].Unit);
        Assert.Equal(likely, recording.Diagnostics.SingleOrDefault()?.Text.FirstOption.Value ?? "");
    }

    [Fact]
    public void An_offset_does_not_cast_doubt_on_the_unit()
    {
        Signal noise = Leads.Noise("C3", 1);
        using Recording recording = Open([noise.WithSamples(noise.Samples.ToArray().Select(x => x + 2e5).ToArray())]);
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData("A,C,F,T,O,P", 12)]
    [InlineData("F,P", 8)]
    [InlineData("LA,RA,T", 6)]
    [InlineData("HR,ACC,TEMP", 8)]
    public void Contacts_are_paired_along_their_shafts_and_never_across(string shafts, int contacts)
    {
        var montage = Montage.Of(Leads.Of(Leads.Shafts(shafts, contacts), seconds: 0.1).Channels);
        IEnumerable<string> expected = shafts
            .Split(',')
            .SelectMany(shaft => Enumerable.Range(1, contacts - 1).Select(n => $"{shaft}{n}-{shaft}{n + 1}"));
        Assert.Equal(expected, montage.Derivations.Select(pair => pair.Label));
        Assert.Equal(DiagnosticCodes.NotScalpEeg, Assert.Single(montage.Warnings).Code);
    }

    [Theory]
    [InlineData("A", 16)]
    [InlineData("A,B", 32)]
    [InlineData("E", 128)]
    [InlineData("EEG 0", 20)]
    public void Numbered_sockets_are_all_searched_as_they_are(string banks, int sockets)
    {
        string labels = Leads.Shafts(banks, sockets);
        var montage = Montage.Of(Leads.Of(labels, seconds: 0.1).Channels);
        Assert.Equal(labels, string.Join(',', montage.Derivations.Select(trace => trace.Label)));
    }

    [Theory]
    [InlineData("Fp1,F7,T3,T5,O1,T1,T2,T4,T6,X1,X2,X3,X4")]
    [InlineData("Fp1,F7,T7,P7,O1,F1,F2,F3,F4,F5,F6,F8,Fz,C1,C2,C3,C4,C5,C6")]
    public void Rows_of_a_cap_are_no_shafts(string labels)
    {
        var montage = Montage.Of(Leads.Of(labels, seconds: 0.1).Channels);
        Assert.Equal(["Fp1-F7", "F7-T7", "T7-P7", "P7-O1"], montage.Derivations.Take(4).Select(pair => pair.Label));
        Assert.DoesNotContain(montage.Warnings, warning => warning.Code == DiagnosticCodes.NotScalpEeg);
    }

    [Fact]
    public void The_labels_of_an_ieeg_file_are_never_10_20_electrodes()
    {
        using Recording recording = Open(Leads.Of("F7,F8,T7,T8").ReadAll(), "sub-1_ieeg.edf");
        var montage = Montage.Of(recording.Channels);
        Assert.Equal(["F7-F8", "T7-T8"], montage.Derivations.Select(pair => pair.Label));
        Assert.False(Assert.Single(montage.Warnings).IsGuess);
    }

    private Recording Open(IReadOnlyList<Signal> signals, string name = "a.edf")
    {
        EdfFile.Write(temp[name], signals);
        return EegFile.Open(temp[name]);
    }
}
