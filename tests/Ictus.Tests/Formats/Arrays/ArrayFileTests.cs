using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.ArrayBytes;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

public class ArrayFileTests
{
    [Theory]
    [InlineData("c_order.npy")]
    [InlineData("fortran_order.npy")]
    [InlineData("columns_big_endian.npy")]
    [InlineData("columns_fortran_int16.npy")]
    [InlineData("half_extra_axis.npy")]
    [InlineData("version3_int64.npy")]
    [InlineData("many_chunks_73.mat")]
    public void The_longest_axis_is_time_in_any_order_type_and_layout(string name)
    {
        using Recording array = OpenFixture(name);
        HoldsTheFixtureSignal(array);
        Assert.Equal(
            [("ch1", null), ("ch2", null), ("ch3", default(double?))],
            array.Channels.Select(channel => (channel.Label, channel.RateHz))
        );
    }

    [Theory]
    [InlineData("named.npz", "NumPy archive")]
    [InlineData("time_axis.npz", "NumPy archive")]
    [InlineData("plain.mat", "MATLAB 5")]
    [InlineData("compressed_int16.mat", "MATLAB 5")]
    [InlineData("eeglab.mat", "MATLAB 5")]
    [InlineData("fieldtrip.mat", "MATLAB 5")]
    [InlineData("plain_73.mat", "MATLAB 7.3")]
    [InlineData("eeglab_73.mat", "MATLAB 7.3")]
    public void The_signal_its_rate_and_its_labels_are_found_by_content(string name, string format)
    {
        using Recording array = Open(Fixture(name), "renamed.DAT");
        HoldsTheFixtureSignal(array);
        Assert.Equal(format, array.Format);
        Assert.Equal(
            [("Fp1", 173.61), ("Cz", 173.61), ("ECG", 173.61)],
            array.Channels.Select(channel => (channel.Label, channel.RateHz.Value))
        );
        Assert.Equal([0, 1], array.EegChannels);
    }

    [Fact]
    public void Several_possible_signals_are_listed() =>
        Refused(
            () => OpenFixture("two_signals.mat"),
            "before.x (3 × 100), after.x (3 × 100), trials{1}",
            "ReadOptions.Variable"
        );

    [Theory]
    [InlineData("two_signals.mat", "after.x", 173.61)]
    [InlineData("two_signals.mat", "AFTER", 173.61)]
    [InlineData("two_signals.mat", "trials{2}", null)]
    [InlineData("two_signals.npz", "after", null)]
    [InlineData("eeglab_73.mat", "data", 173.61)]
    public void A_chosen_variable_takes_its_own_rate_and_never_a_neighbour_s(
        string name,
        string variable,
        double? rateHz
    )
    {
        using Recording array = OpenFixture(name, new ReadOptions { Variable = variable });
        HoldsTheFixtureSignal(array);
        Assert.Equal(rateHz, array.Channels[0].RateHz);
    }

    [Fact]
    public void A_misspelt_variable_gets_the_nearest() =>
        Refused(() => OpenFixture("two_signals.npz", new ReadOptions { Variable = "aftr" }), "Did you mean \"after\"?");

    [Fact]
    public void The_option_overrides_a_stored_rate_with_a_warning()
    {
        using Recording array = OpenFixture("plain.mat", new ReadOptions { RateHz = 200 });
        Assert.Equal(200, array.Channels[0].RateHz);
        array.Warnings.HasWarning("200 Hz", "173.61 Hz");
    }

    [Fact]
    public void Rates_that_disagree_or_times_that_jump_are_not_guessed_at()
    {
        (string, byte[]) signal = ("x.npy", Npy("(5,)", 1, 2, 3, 4, 5));
        Refused(
            () => Open(Zipped(signal, ("fs.npy", Npy("()", 256)), ("srate.npy", Npy("(1,)", 250))), "a.npz"),
            "fs = 256, srate = 250",
            "ReadOptions.RateHz"
        );
        Refused(
            () => Open(Zipped(signal, ("t.npy", Npy("(5,)", 0, 0.1, 0.2, 0.4, 0.5))), "a.npz"),
            "from 0.2 to 0.4 at sample 4"
        );
        Assert.Null(Open(Zipped(signal, ("t.npy", Npy("(5,)", 0, 4, 8, 12, 16))), "a.npz").Channels[0].RateHz);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Doubles_stored_as_smaller_integers_are_read_in_either_byte_order(bool isBigEndian, bool isCompressed)
    {
        short[] values = [.. Enumerable.Range(-150, 301).Select(i => (short)(200 * i))];
        Assert.Equal(
            values.Select(value => (double)value),
            Open(Mat(301, 1, values, isBigEndian, isCompressed), "a.mat").Stored(0)
        );
    }

    [Fact]
    public void A_changed_byte_in_a_packed_array_fails_its_checksum()
    {
        byte[] bytes = Mat(400, 1, new short[400], isCompressed: true);
        bytes[^100] = 1;
        Refused(() => Open(bytes, "a.mat"), "damaged");
        bytes = Fixture("named.npz");
        bytes[1000] ^= 1;
        Refused(() => Open(bytes, "a.npz"), "damaged");
    }

    [Fact]
    public void What_cannot_be_a_signal_is_named_for_what_it_is()
    {
        Refused(() => OpenFixture("pickled.npy"), "pickled", "never read");
        Refused(() => OpenFixture("complex.mat"), "z holds complex numbers");
        Refused(() => Open(Npy("(2, 2, 3)", new double[12]), "a.npy"), "(2 × 2 × 3)", "holds epochs");
        Refused(() => Open(Npy("(2, 2, 2, 2)", new double[16]), "a.npy"), "more than three axes");
        Refused(() => Open(Npy("(2, 2)", new double[4]), "a.npy"), "square");
        Refused(() => Open(Npy("(0,)"), "a.npy"), "no array of numbers");
    }

    [Fact]
    public void A_missing_sample_is_an_error_unless_it_is_to_be_bridged()
    {
        byte[] bytes = Npy("(5,)", 1, 2, double.NaN, 8, 9);
        Refused(() => Open(bytes, "a.npy"), "sample 3", "ReadOptions.FillLinear");
        using Recording bridged = Open(bytes, "a.npy", new ReadOptions { FillLinear = true });
        Assert.Equal([1, 2, 5, 8, 9], bridged.Stored(0));
        Assert.Single(bridged.Warnings);
    }

    [Fact]
    public void A_size_is_checked_against_the_file_before_memory_is_reserved()
    {
        Refused(() => Open(Npy("(400000000,)", 1, 2), "a.npy"), "asks for 3,200,000,");
        Refused(
            () => Open(Mat(400_000_000, 1, [1, 2], claimedBytes: 800_000_000), "a.mat"),
            "claims 800,000,048 bytes"
        );
        Refused(
            () => Open(Mat(400_000_000, 1, [1, 2], isCompressed: true, claimedBytes: 800_000_000), "a.mat"),
            "claims 800,000,048 bytes"
        );
    }

    [Theory]
    [InlineData(500_000_001, 1, "500 million")]
    [InlineData(4097, 5000, "4,097 channels; the limit is 4,096")]
    public void An_array_past_a_limit_is_refused_before_it_is_unpacked(int rows, int columns, string words)
    {
        byte[] bytes = Mat(rows, columns, new short[600_000], isCompressed: true, claimedBytes: 2L * rows * columns);
        Refused(() => Open(bytes, "a.mat"), words);
    }

    [Fact]
    public void Written_rows_are_what_numpy_itself_writes()
    {
        using var folder = new TempFolder();
        NpyFile.Write(folder["a.npy"], OpenFixture("plain.mat").ReadAll());
        Assert.Equal(Fixture("c_order.npy"), File.ReadAllBytes(folder["a.npy"]));
        Assert.Throws<InputException>(() =>
            NpyFile.Write(folder["b.npy"], [new Signal(new double[2], 1), new Signal(new double[3], 1)])
        );
    }

    private static Recording OpenFixture(string name, ReadOptions options = null) => Open(Fixture(name), name, options);

    // The formula of Fixtures/make.py.
    private static void HoldsTheFixtureSignal(Recording array) =>
        Assert.Equal(
            Enumerable
                .Range(0, 3)
                .Select(c => Enumerable.Range(0, 100).Select(i => (((7 * i) + (13 * c)) % 101) - 50.0).ToArray()),
            Enumerable.Range(0, array.Channels.Count).Select(array.Stored)
        );
}
