using Ictus.Signals;

namespace Ictus.Tests.Signals;

public class ChannelLabelTests
{
    [Theory]
    [InlineData("EEG FP1-REF", "Fp1", false)]
    [InlineData("eeg t3-le", "T7", false)]
    [InlineData("T4-Avg", "T8", false)]
    [InlineData("EEG_T5_Ref", "P7", false)]
    [InlineData("T6..", "P8", false)]
    [InlineData("EEGCz", "Cz", false)]
    [InlineData("Fz (µV)", "Fz", false)]
    [InlineData("01", "O1", false)]
    [InlineData("C3:A2", "C3-A2", false)]
    [InlineData("EEG T3 - T5", "T7-P7", true)]
    [InlineData("FT9-FT10", "FT9-FT10", true)]
    [InlineData("T8-P8-1", "T8-P8", true)]
    [InlineData("EEG FPZ-CZ", "Fpz-Cz", true)]
    [InlineData("ECG", null, false)]
    [InlineData("EOG Fp1", null, false)]
    [InlineData("C3_imf1", null, false)]
    [InlineData("C31", null, false)]
    [InlineData("-", null, false)]
    public void A_label_names_its_electrodes_in_one_spelling(string label, string? expected, bool isBipolar) =>
        Assert.Equal(
            (expected, isBipolar),
            (ElectrodeLabel.Parse(label)?.ToString(), ElectrodeLabel.Parse(label)?.IsBipolar == true)
        );

    [Fact]
    public void Labels_of_other_signals_are_not_eeg() =>
        Assert.Empty(
            Of(
                "ECG",
                "EEG EKG1-REF",
                "emg chin",
                "VEOG_II",
                "LOC-ROC",
                "Status",
                "STI 014",
                "Trigger",
                "PHOTIC-REF",
                "SpO2",
                "Resp",
                "VNS",
                "DC01"
            ).EegChannels
        );

    [Fact]
    public void Whatever_is_not_known_to_be_something_else_is_eeg() =>
        Assert.Equal(8, Of("", "ch1", "x", "LA1", "temporal left", "LeftRight", "PO2", "ECoG 3").EegChannels.Length);

    [Fact]
    public void Exg_is_the_eeg_only_where_no_electrode_is_named()
    {
        Assert.Equal(
            [0],
            Of("EXG Channel 0", "Accel Channel 0", "Other.1", "Analog Channel 0", "Not Used").EegChannels
        );
        Assert.Equal([0], Of("Fp1", "EXG1", "CQ_Fp1").EegChannels);
    }

    [Fact]
    public void A_spare_input_called_1_hides_neither_the_eeg_nor_the_first_channel()
    {
        Recording recording = Of("EEG Fp1", "EEG T3-Ref", "1");
        Assert.Equal([0, 1], recording.EegChannels);
        Assert.Equal((0, 1, 2), (recording.IndexOf("1"), recording.IndexOf("t7"), recording.IndexOf("3")));
    }

    private static Recording Of(params string[] labels) =>
        Recording.FromSignals([.. labels.Select(label => new Signal(new double[1], 1) { Label = label })]);
}
