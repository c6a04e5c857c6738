using System.Text;
using Ictus.Formats;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

public sealed class FolderSurveyTests : IDisposable
{
    private static readonly byte[] Edf = new EdfBytes().ToBytes();

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_file_has_a_role()
    {
        byte[] hypnogram = new EdfBytes
        {
            Variant = "EDF+C",
            Records = 1,
            RecordSeconds = "0",
            Tracks = [EdfBytes.Notes("+0||\0+0~30|W|")],
        }.ToBytes();
        (string Name, byte[] Bytes)[] vision = new BrainVisionBytes().ToFiles("old");
        (string Name, byte[] Bytes, FileRole Role)[] files =
        [
            ("CHANGES", [1], FileRole.Other),
            ("README.txt", [1], FileRole.Other),
            ("changes_after_dose.edf", Edf, FileRole.Recording),
            ("changes_after_dose.set", [1], FileRole.Copy),
            ("changes_after_dose_events.tsv", [1], FileRole.Sidecar),
            ("cut.edf", Edf[..300], FileRole.Recording),
            ("derivatives/a.fif", [1], FileRole.Copy),
            ("hypnogram.edf", hypnogram, FileRole.AnnotationsOnly),
            ("ica.fif", FifBytes.File(FifBytes.Block(363)), FileRole.AnnotationsOnly),
            ("new.vhdr", vision[0].Bytes, FileRole.Recording),
            ("nk.21E", [1], FileRole.Companion),
            ("nk.EEG", [1], FileRole.Recording),
            ("notes.csv", [1], FileRole.Other),
            ("old.eeg", vision[1].Bytes, FileRole.Companion),
            ("old.vmrk", vision[2].Bytes, FileRole.Companion),
            ("photo.png", [1], FileRole.Other),
            ("readme_study.edf", Edf, FileRole.Recording),
            ("w.dat", [1], FileRole.Companion),
            ("w.hea", [1], FileRole.Unsupported),
        ];
        folder.WriteAll([
            .. files.Select(file => (file.Name, file.Bytes)),
            (".hidden.edf", Edf),
            ("x.mefd/a.timd/a.tdat", [1]),
        ]);

        IReadOnlyList<FolderEntry> entries = RecordingFiles.Survey(folder.Root);
        Assert.Equal(
            [.. files.Select(file => (file.Name, file.Role)), ("x.mefd", FileRole.Unsupported)],
            entries.Select(entry => (entry.File.Name, entry.Role))
        );
        Assert.Equal("is a part of new.vhdr", entries.Single(entry => entry.File.Name == "old.eeg").Reason);
        Assert.Equal(7, RecordingFiles.Under(folder.Root).Count);
        Assert.Equal([folder["old.eeg"], folder["old.vmrk"]], RecordingFiles.CompanionsOf(folder["new.vhdr"]));
        Refused(() => EegFile.Open(folder["x.mefd"]), "MEF");
        Refused(() => EegFile.Open(folder["w.dat"]), "WFDB");
    }

    [Fact]
    public void A_header_cannot_hide_another_recording_by_naming_it()
    {
        folder.WriteAll([.. new BrainVisionBytes().ToFiles().Edit("a.vmrk", "b.edf"), ("b.edf", Edf)]);
        Assert.Equal(["a.vhdr", "b.edf"], RecordingFiles.Under(folder.Root).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("a.gdf", "GDF 2.20\0\0\0\0", "GDF")]
    [InlineData("a.bin", "GDF 1.25\0\0\0\u0001", "GDF")]
    [InlineData("a.xdf", "XDF:\u0001\0\0", "XDF")]
    [InlineData("a.hea", "a 2 256 1000\na.dat 16 200 12 0\n", "WFDB")]
    [InlineData("a.TRC", "* MICROMED  Brain-Quick file *\0\0\0\0", "Micromed")]
    [InlineData("a.mef", "\0\0\0\0\u0001", "MEF")]
    [InlineData("a.nwb", "\u0089HDF\r\n\u001a\n\0\0\0", "NWB")]
    public void Another_format_of_eeg_is_refused_by_its_name_with_what_to_do(
        string name,
        string start,
        string format
    ) => Refused(() => Open(Encoding.Latin1.GetBytes(start), name), $"the {format} format", "Export it as EDF");
}
