using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.ArrayBytes;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

public sealed class EpochFileTests : IDisposable
{
    private const int Epochs = 6;
    private const int Channels = 2;
    private const int Samples = 40;

    private static readonly string[] Classes = ["0", "1", "0", "1", "1", "0"];
    private static readonly double[] ClassNumbers = [0, 1, 0, 1, 1, 0];
    private static readonly byte[] Array = Npy("(6, 2, 40)", Stored("sce"));

    private readonly TempFolder folder = new();
    private readonly List<Diagnostic> warnings = [];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_archive_gives_its_epochs_with_their_classes_patients_and_rate()
    {
        IReadOnlyList<Segment> segments = List(
            (
                "a.npz",
                Zipped(
                    ("X.npy", Array),
                    ("y.npy", Npy("(6,)", ClassNumbers)),
                    ("subject.npy", Npy("(6,)", 1, 1, 2, 2, 3, 3)),
                    ("fs.npy", Npy("()", 20))
                )
            )
        );
        HoldTheirSamples(segments);
        Assert.Equal(Classes, segments.Select(segment => segment.Label));
        Assert.Equal(["1", "1", "2", "2", "3", "3"], segments.Select(segment => segment.Group));
        Assert.Equal(("a.npz#6", 20), (segments[5].Name, segments[5].Read()[0].RateHz));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("ecs")]
    [InlineData("cse")]
    [InlineData("sce")]
    [InlineData("esc")]
    [InlineData("ces")]
    public void Labels_and_names_settle_the_axes_in_any_order(string axes)
    {
        var variables = new Fields
        {
            ["data"] = new Matrix([.. axes.Select(LengthOf)], Stored(axes)),
            ["labels"] = Classes.ToArray<object>(),
            ["ch_names"] = new object[] { "Cz", "Pz" },
        };
        IReadOnlyList<Segment> segments = List(("a.mat", MatBytes.Of(variables, isCompressed: true)));
        HoldTheirSamples(segments);
        Assert.Equal(Classes, segments.Select(segment => segment.Label));
        Assert.Equal("Pz", segments[0].Read()[1].Label);
        Assert.Empty(warnings);
    }

    [Fact]
    public void Axes_that_nothing_states_are_a_reported_guess()
    {
        HoldTheirSamples(List(("a.mat", MatBytes.Of(new Fields { ["x"] = new Matrix([2, 40, 6], Stored("cse")) }))));
        Assert.Equal((DiagnosticCodes.AxesAssumed, true), (Assert.Single(warnings).Code, warnings[0].IsGuess));
    }

    [Fact]
    public void The_labels_of_a_lone_array_come_from_the_file_named_for_it_which_is_no_segment()
    {
        IReadOnlyList<Segment> segments = List(("X_train.npy", Array), ("y_train.npy", Npy("(6,)", ClassNumbers)));
        Assert.Equal(Classes, segments.Select(segment => segment.Label));
        Assert.Equal(
            "X_train.npy",
            Assert.Single(RecordingFiles.WithoutCompanions([.. DataFile.Under(folder.Root)])).Name
        );
    }

    [Fact]
    public void Classes_under_another_name_are_a_reported_guess_until_they_are_named()
    {
        (string, byte[]) file = ("a.npz", Zipped(("X.npy", Array), ("Anfall.npy", Npy("(6,)", ClassNumbers))));
        Assert.Equal(Classes, List(file).Select(segment => segment.Label));
        Assert.Equal(DiagnosticCodes.EpochLabelsAssumed, Assert.Single(warnings).Code);

        DataFile saved = DataFile.OnDisk(folder["a.npz"]);
        var named = new ReadOptions { LabelColumn = "Anfall", Strict = true };
        Assert.Equal(Classes, EpochFile.TryList(saved, named).Select(segment => segment.Label));
        Assert.Throws<OptionException>(() => EpochFile.TryList(saved, named with { LabelColumn = "Anfal" }));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_class_of_an_eeglab_epoch_is_the_event_at_its_time_zero(bool hasFdt)
    {
        var saved = new EeglabBytes
        {
            Samples = [.. Stored("sec").Chunk(Epochs * Samples), new double[Epochs * Samples]],
            Channels = [EeglabBytes.Channel("Cz"), EeglabBytes.Channel("Pz"), EeglabBytes.Channel("X1", "ECG")],
            Trials = Epochs,
            HasFdt = hasFdt,
            Changes = new() { ["xmin"] = -1 },
            Events =
            [
                .. Classes.SelectMany<string, Fields>(
                    (name, e) =>
                        [EeglabBytes.Event("cue", (e * Samples) + 1), EeglabBytes.Event(name, (e * Samples) + 11)]
                ),
            ],
        };
        IReadOnlyList<Segment> segments = List(saved.ToFiles());
        HoldTheirSamples(segments);
        Assert.Equal(Classes, segments.Select(segment => segment.Label));
        Assert.All(segments, segment => Assert.Null(segment.Group));
    }

    [Fact]
    public void Any_other_file_is_not_listed_and_epochs_are_not_one_recording()
    {
        Assert.Null(List(("a.npy", Npy("(2, 30)", new double[60]))));
        Assert.Null(List(("b.npy", Array[..200])));
        Assert.Null(List(new EeglabBytes().ToFiles()));
        Assert.Equal(
            DiagnosticCodes.HoldsEpochs,
            Assert.Throws<InputException>(() => Open(Array, "a.npy")).Diagnostic.Code
        );
    }

    private static int LengthOf(char axis) =>
        axis switch
        {
            'e' => Epochs,
            'c' => Channels,
            _ => Samples,
        };

    private static double ValueAt(int epoch, int channel, int sample) => (1000 * epoch) + (100 * channel) + sample;

    // The values with the first of the axes changing fastest.
    private static double[] Stored(string axes)
    {
        int Place(char axis, int index) =>
            index
            / axes.TakeWhile(other => other != axis).Aggregate(1, (step, other) => step * LengthOf(other))
            % LengthOf(axis);

        return
        [
            .. Enumerable
                .Range(0, Epochs * Channels * Samples)
                .Select(i => ValueAt(Place('e', i), Place('c', i), Place('s', i))),
        ];
    }

    // Twice, because the array is let go after one pass.
    private static void HoldTheirSamples(IReadOnlyList<Segment> segments)
    {
        Assert.Equal(Epochs, segments.Count);
        foreach ((int epoch, Segment segment) in segments.Index().Concat(segments.Index()))
        {
            Assert.Equal(
                Enumerable
                    .Range(0, Channels)
                    .Select(c => Enumerable.Range(0, Samples).Select(i => ValueAt(epoch, c, i)).ToArray()),
                segment.Read().Select(signal => signal.Samples.ToArray())
            );
        }
    }

    private IReadOnlyList<Segment> List(params (string, byte[])[] files) =>
        EpochFile.TryList(DataFile.OnDisk(folder.WriteAll(files)), new ReadOptions { OnDiagnostic = warnings.Add });
}
