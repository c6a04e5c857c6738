using Ictus.Signals;
using static Ictus.Tests.Formats.Opening;
using static Ictus.Tests.Formats.SavedFiles;

namespace Ictus.Tests.Formats;

public class NihonKohdenTests
{
    private static readonly NihonKohdenBytes Plain = new();

    [Fact]
    public void The_input_gives_the_scale_and_the_kind_whatever_the_name()
    {
        NihonKohdenBytes saved = Plain with
        {
            Inputs = [0, 26, 27, 42, 76],
            Names = "[ELECTRODE]\n0000=Fp2\n0027=FT9\n0042=Cz\n0026=\n[REFERENCE]\n0076=$A2\n",
        };
        using Recording recording = saved.ToFiles().Open();
        Assert.Equal(
            [("Fp2", "µV"), ("X1", "µV"), ("FT9", "µV"), ("Cz", "mV"), ("$A2", "mV")],
            recording.Channels.Select(channel => (channel.Label, channel.Unit))
        );
        Assert.Equal([0, 2], recording.EegChannels);
        Assert.Equal(-3200, recording.Stored(0)[0]);
        Assert.Equal(-12_002.9 + (300 * 24_005.46 / 65_535), recording.Stored(3)[0], 1e-9);
    }

    [Fact]
    public void Events_have_their_milliseconds_and_move_with_the_gaps_before_them()
    {
        NihonKohdenBytes saved = Plain with
        {
            Starts = ["191231235959", "200101000100", "200101000101"],
            Events = [("REC START", "000000", "000"), ("Seizure", "000001", "140")],
        };
        using Recording recording = saved.ToFiles().Open();
        Assert.Equal(new DateTime(2019, 12, 31, 23, 59, 59), recording.Start);
        Assert.Equal([new Interval(1, 61)], recording.Gaps);
        Assert.Equal([new(0, null, "REC START"), new Annotation(61.14, null, "Seizure")], recording.Annotations);
    }

    [Fact]
    public void Without_its_companions_it_has_the_usual_names_as_a_guess()
    {
        using Recording recording = Plain.ToFiles()[..1].Open();
        Assert.Equal(["Cz", "Pz"], recording.Channels.Select(channel => channel.Label));
        Assert.Equal([true, false], recording.Diagnostics.Select(warning => warning.IsGuess));
        Assert.False(recording.CanHoldAnnotations);
    }

    [Fact]
    public void An_eeg_1200_keeps_its_channels_in_a_further_block()
    {
        NihonKohdenBytes saved = Plain with { IsExtended = true, Inputs = [17, 300], Names = "[ELECTRODE]\n0300=LA1" };
        using Recording recording = saved.ToFiles().Open();
        Assert.Equal(["Cz", "LA1"], recording.Channels.Select(channel => channel.Label));
        Assert.Equal(Rows[1].Select(NihonKohdenBytes.Microvolts), recording.Stored(1));
    }

    [Fact]
    public void A_block_that_claims_more_than_the_file_has_is_read_to_the_end_with_a_warning()
    {
        (string Name, byte[] Bytes)[] files = Plain.ToFiles();
        Array.Fill(files[0].Bytes, byte.MaxValue, 0x500 + 0x1C, 4);
        using Recording recording = files.Open();
        Assert.Equal(30, recording.Channels[0].SampleCount);
        Assert.Equal([DiagnosticCodes.LengthMismatch], recording.Codes());
    }

    [Fact]
    public void The_patient_s_file_is_never_taken_for_the_recording() =>
        Refused(() => Plain.ToFiles().Reverse().ToArray().Open(), "part of a Nihon Kohden recording");
}
