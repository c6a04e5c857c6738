using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Tests.Detection;

public class MontageTests
{
    private const string Banana =
        "Fp1-F7,F7-T7,T7-P7,P7-O1,Fp2-F8,F8-T8,T8-P8,P8-O2,"
        + "Fp1-F3,F3-C3,C3-P3,P3-O1,Fp2-F4,F4-C4,C4-P4,P4-O2,Fz-Cz,Cz-Pz";

    private const string Electrodes = "O2,O1,Pz,Cz,Fz,T6,T5,T4,T3,F8,F7,P4,P3,C4,C3,F4,F3,Fp2,Fp1";

    [Theory]
    [InlineData(Electrodes, Banana, 0)]
    [InlineData(Electrodes + ",A2-A1,A1,ECG", Banana, 0)]
    [InlineData(Electrodes + ",A2-A1,ECG,FC5,X1", Banana, 1)]
    [InlineData("EEG C3-REF,EEG P3-REF,EEG T3-LE,eeg t5-le", "T7-P7,C3-P3", 0)]
    [InlineData(Banana + ",P7-T7,T7-FT9,T8-P8", Banana + ",T7-FT9", 0)]
    [InlineData("C4-P4,P3-C3", "P3-C3,C4-P4", 0)]
    [InlineData("EEG Fpz-Cz,EEG Pz-Oz,EOG horizontal", "EEG Fpz-Cz,EEG Pz-Oz", 0)]
    [InlineData("F3-M2,C3-M2,O1-M2", "F3-C3,O1-M2", 1)]
    [InlineData("Fp1-Cz,F7-Cz,T7-Cz,P7-Cz,O1-Cz,Fz-Cz", "Fp1-F7,F7-T7,T7-P7,P7-O1,Fz-Cz", 0)]
    [InlineData("left,right", "left,right", 1)]
    [InlineData("C3,P3,mystery", "C3-P3", 1)]
    [InlineData("ECG", "", 0)]
    public void Channels_become_the_pairs_that_they_allow(string labels, string expected, int warnings)
    {
        Montage montage = Of(labels, "uV");
        Assert.Equal(expected, string.Join(',', montage.Derivations.Select(derivation => derivation.Label)));
        Assert.Equal(warnings, montage.Warnings.Count);
    }

    [Fact]
    public void A_pair_is_the_front_electrode_less_the_one_behind_it() =>
        Assert.Equal(new Derivation("C3-P3", 1, 0, 2), Assert.Single(Of("P3,C3", "uV").Derivations));

    [Fact]
    public void A_pair_that_is_asked_for_is_formed_unless_it_is_recorded()
    {
        using var recording = Recording.FromSignals([
            .. "C3,P3,T3,F7,C4-P4".Split(',').Select(label => new Signal(new double[1], 256) { Label = label }),
        ]);
        Assert.Equal([(3, 2), (4, null)], Named(recording, "F7-T7", "C4-P4").Select(pair => (pair.Plus, pair.Minus)));
    }

    [Theory]
    [InlineData("Cz")]
    [InlineData("A1")]
    public void A_pair_that_is_asked_for_is_formed_from_channels_that_name_their_reference(string reference)
    {
        using var recording = Recording.FromSignals([
            .. "Fp1,F7,T3,T5,O1"
                .Split(',')
                .Select(label => new Signal(new double[1], 256) { Label = $"{label}-{reference}" }),
        ]);
        Assert.Equal(new Derivation("F7-T7", 1, 2, 0), Assert.Single(Named(recording, "F7-T7")));
    }

    [Fact]
    public void Electrodes_that_are_not_searched_are_named() =>
        Assert.Contains(
            "\"F9\", \"SP1\": in none of",
            Assert.Single(Of(Electrodes + ",F9,SP1", "uV").Warnings).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Numbers_without_a_unit_are_taken_for_microvolts_with_a_warning() =>
        Assert.Contains("taken to be in µV", Assert.Single(Of("C3-P3", "").Warnings).Message, StringComparison.Ordinal);

    private static IReadOnlyList<Derivation> Named(Recording recording, params string[] names) =>
        Montage.ToSearchNamed("", recording.Channels, names, RunOptions.Default).Derivations;

    private static Montage Of(string labels, string unit) =>
        Montage.Of(
            Recording
                .FromSignals([
                    .. labels.Split(',').Select(label => new Signal(new double[1], 256) { Label = label, Unit = unit }),
                ])
                .Channels
        );
}
