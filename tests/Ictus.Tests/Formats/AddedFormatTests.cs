using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

public sealed class AddedFormatTests : IDisposable
{
    private static readonly byte[] Header = ToyFormat.Header("a.samples");
    private static readonly byte[] Samples = [3, 1, 4];

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("a.samples")]
    [InlineData("A.SAMPLES")]
    public void An_added_format_streams_from_its_companion(string companion)
    {
        temp.Write(companion, Samples);
        Assert.Equal([3, 1, 4], Read(temp.Write("a.toy", Header)));
    }

    [Fact]
    public void Adding_a_format_changes_nothing_for_other_callers()
    {
        temp.Write("a.samples", Samples);
        string path = temp.Write("a.toy", Header);
        Read(path);
        Assert.Throws<InputException>(() => EegFile.Open(path));
    }

    [Fact]
    public void In_a_zip_the_companion_comes_from_the_same_folder()
    {
        byte[] zip = Zipped(("a.samples", [9]), ("night/a.samples", Samples), ("night/a.toy", Header));
        Assert.Equal([3, 1, 4], Read(temp.Write("a.zip", zip)));
    }

    [Theory]
    [InlineData("../a.samples")]
    [InlineData("..\\a.samples")]
    [InlineData("inner/a.samples")]
    [InlineData("{root}/a.samples")]
    [InlineData("a.samples")]
    [InlineData("*")]
    [InlineData("")]
    public void A_header_cannot_name_a_file_outside_its_folder(string name)
    {
        byte[] header = ToyFormat.Header(name.Replace("{root}", temp.Root, StringComparison.Ordinal));
        (string Name, byte[] Bytes)[] files =
        [
            ("a.samples", Samples),
            ("night/inner/a.samples", Samples),
            ("night/a.toy", header),
        ];
        Array.ForEach(files, file => temp.Write(file.Name, file.Bytes));
        string[] paths = [temp["night/a.toy"], temp.Write("a.zip", Zipped(files))];
        Assert.All(paths, path => Assert.Equal(DiagnosticCodes.NotFound, Refusal(path).Code));
    }

    [Fact]
    public void A_companion_given_in_place_of_its_recording_is_called_one() =>
        Assert.Contains(
            "Give its .toy file",
            Refusal(temp.Write("a.samples", Samples)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_folder_lists_an_added_clinical_format_without_its_companions_or_tables()
    {
        DataFile[] files = [DataFile.OnDisk("a.samples"), DataFile.OnDisk("a.toy"), DataFile.OnDisk("notes.csv")];
        Assert.Equal("a.toy", Assert.Single(RecordingFiles.Among(files, ToyFormat.Options.Formats)).Name);
    }

    private static Diagnostic Refusal(string path) => Assert.Throws<InputException>(() => Read(path)).Diagnostic;

    private static double[] Read(string path)
    {
        using Recording recording = EegFile.Open(path, ToyFormat.Options);
        return recording.Stored(0);
    }
}
