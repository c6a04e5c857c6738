using Ictus.Signals;

namespace Ictus.Tests.Preparing;

public class MontageStepTests
{
    private const string Temporal = "EEG Fp1-Ref,EEG F7-Ref,EEG T3-Ref,EEG T5-Ref,ECG";

    [Fact]
    public void A_bipolar_pair_is_the_front_electrode_less_the_one_behind_it()
    {
        Recording stored = Leads.Of(Temporal);
        Recording bipolar = stored.Prepare(new() { Montage = MontageKind.Bipolar });
        Assert.Equal("Fp1-F7,F7-T7,T7-P7,ECG", bipolar.Labels());
        Assert.Equal(stored.Samples("F7").Less(stored.Samples("T7")), bipolar.Samples("F7-T7"));
        Assert.Equal(stored.Samples("ECG"), bipolar.Samples("ECG"));
    }

    [Fact]
    public void Electrodes_in_different_units_are_subtracted_as_voltages()
    {
        var stored = Recording.FromSignals([Leads.Noise("C3", 1, size: 0.02, unit: "mV"), Leads.Noise("P3", 2)]);
        Close.OfLargest(stored.Samples("C3").Less(stored.Samples("P3")), stored.Samples("C3-P3"), 1e-14);
    }

    [Fact]
    public void The_average_is_that_of_the_good_eeg_channels()
    {
        Recording stored = Leads.Of("C3,C4,O1,O2,ECG").WithBad("O2");
        Recording average = stored.Prepare(new() { Montage = MontageKind.Average, Exclude = ["O1"] });
        double[] mean = [.. stored.Samples("C3").Zip(stored.Samples("C4"), (a, b) => (a + b) / 2)];
        Close.OfLargest(stored.Samples("C3").Less(mean), average.Samples("C3"), 1e-14);
        Close.OfLargest(stored.Samples("O2").Less(mean), average.Samples("O2"), 1e-14);
        Assert.Equal(stored.Samples("ECG"), average.Samples("ECG"));
        Assert.Equal([0, 1], average.EegChannels);
    }

    [Theory]
    [InlineData("LA1,LA2,LA3,LA5,LA6,RH2,RH1,ECG1,ECG2", "LA1-LA2,LA2-LA3,LA5-LA6,RH1-RH2,ECG1,ECG2")]
    [InlineData("POL A'9-Ref,POL A'10-Ref,POL A'11-Ref", "A'9-A'10,A'10-A'11")]
    [InlineData("F1,F2,F3", "F1-F2,F2-F3")]
    [InlineData("H_01,H_02,H_03,Fz,F3,F4", "H_01-H_02,H_02-H_03")]
    [InlineData("B1-B2,B2-B3,B3-B4", "B1-B2,B2-B3,B3-B4")]
    public void Contacts_are_paired_with_the_next_on_their_shaft(string labels, string expected) =>
        Assert.Equal(expected, Leads.Of(labels).Prepare(new() { Montage = MontageKind.Contacts }).Labels());

    [Theory]
    [InlineData("Fp1-F7,F7-T7,T7-P7", MontageKind.Average, "bipolar pairs")]
    [InlineData("Cz", MontageKind.Average, "fewer than two")]
    [InlineData("left,right", MontageKind.Bipolar, "10-20")]
    [InlineData("Fz,F3,F4", MontageKind.Contacts, "no numbered contacts")]
    [InlineData("F5,F6,F7,F11,F12,F13,T7", MontageKind.Bipolar, "Contacts")]
    public void A_montage_that_the_channels_do_not_allow_is_refused(string labels, MontageKind kind, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<InputException>(() => Leads.Of(labels).Prepare(new() { Montage = kind })).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Electrodes_without_a_place_in_the_montage_are_named()
    {
        Recording bipolar = Leads.Of("C3,P3,FC5,A1").Prepare(new() { Montage = MontageKind.Bipolar });
        Assert.Contains("channel \"FC5\": no place", Assert.Single(bipolar.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Temporal, "t7", "Fp1-F7,ECG")]
    [InlineData(Temporal, "F7-T7,ecg", "Fp1-F7,T7-P7")]
    [InlineData(Temporal, "1", "F7-T7,T7-P7,ECG")]
    [InlineData("FP1-F7,F7-T3,T3-T5,T5-T3", "T7", "FP1-F7")]
    [InlineData("FP1-F7,F7-T3,T3-T5,T5-T3", "T7-P7", "FP1-F7,F7-T3")]
    public void An_excluded_electrode_takes_its_pairs_with_it(string labels, string exclude, string expected)
    {
        Recording prepared = Leads.Of(labels).Prepare(new() { Exclude = [exclude], Montage = MontageKind.Bipolar });
        Assert.Equal(expected, prepared.Labels());
        Assert.DoesNotContain(prepared.Diagnostics, warning => warning.Code == DiagnosticCodes.ExclusionUnknown);
    }

    [Fact]
    public void On_a_shaft_T7_is_not_another_name_of_T3()
    {
        Recording prepared = Leads.Of(Leads.Shafts("T", 12)).Prepare(new() { Exclude = ["T7"] });
        Assert.Equal("T1,T2,T3,T4,T5,T6,T8,T9,T10,T11,T12", prepared.Labels());
    }

    [Theory]
    [InlineData(Temporal, "Fp1-P7", "1", "4")]
    [InlineData("F7-Cz,T3-Cz,T5-Cz,O1-Cz,Fz-Cz", "F7-T7", "1", "2")]
    [InlineData("links-vorn,links-hinten", "links-hinten-links-vorn", "2", "1")]
    [InlineData("LA1,LA2,LA3,LB1,LB2,LB3", "LA1-LB1", "1", "4")]
    public void A_pair_that_is_not_stored_is_formed(string labels, string pair, string plus, string minus)
    {
        Recording stored = Leads.Of(labels);
        Signal formed = Assert.Single(new Excerpt { Channels = [pair] }.Read(stored));
        Assert.Equal(pair, formed.Label);
        Assert.Equal(stored.Samples(plus).Less(stored.Samples(minus)), formed.Samples.ToArray());
    }

    [Fact]
    public void A_pair_that_is_stored_the_other_way_round_changes_its_sign()
    {
        Recording stored = Leads.Of("T3-F7");
        Assert.Equal(stored.Samples("1").Select(sample => -sample), stored.Samples("F7-T7"));
    }

    [Fact]
    public void Two_numbers_with_a_dash_are_no_pair() =>
        Assert.Throws<OptionException>(() => Leads.Of("1,2,3").Read("1-3"));

    [Fact]
    public void A_second_preparation_replaces_the_same_step_and_keeps_the_others()
    {
        Recording stored = Leads.Of(Temporal);
        Recording twice = stored
            .Prepare(new() { Montage = MontageKind.Bipolar, NotchHz = 50 })
            .Prepare(new() { Montage = MontageKind.Average });
        var both = new Preparation { Montage = MontageKind.Average, NotchHz = 50 };
        Assert.Equal(both, twice.Preparation);
        Assert.Equal(stored.Prepare(both).Samples("T7"), twice.Samples("T7"));
    }

    [Fact]
    public void A_unit_that_is_given_holds_whatever_the_file_says_but_not_for_other_quantities()
    {
        var stored = Recording.FromSignals([Leads.Noise("C3", 1, unit: "V"), Leads.Noise("SpO2", 2, unit: "%")]);
        Recording prepared = stored.Prepare(new() { Unit = VoltageUnit.Millivolt });
        Close.OfLargest([.. stored.Samples("C3").Select(sample => sample / 1000)], prepared.Samples("C3"), 1e-14);
        Assert.Equal(["mV", "%"], prepared.Channels.Select(channel => channel.Unit));
    }
}
