using Ictus.Datasets;
using Ictus.Signals;
using static Ictus.Tests.Formats.ArrayBytes;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Datasets;

/// <summary>Files of epochs, and recordings in several parts, within data sets.</summary>
public class EpochDatasetTests : DatasetTests
{
    // Three epochs of two channels and 40 samples.
    private static readonly double[] Values = [.. Enumerable.Range(0, 240).Select(i => Math.Sin(i * i))];
    private static readonly byte[] Epochs = Npy("(3, 2, 40)", Values);
    private static readonly byte[] Labelled = Zipped(("X.npy", Epochs), ("y.npy", Npy("(3,)", 0, 1, 0)));

    [Fact]
    public void One_file_of_epochs_is_a_data_set()
    {
        Folder.Write("a.npz", Labelled);

        Dataset data = Open("a.npz");

        Assert.Equal(InputKind.Segments, KindOf("a.npz"));
        Assert.Equal("a.npz#1=0 a.npz#2=1 a.npz#3=0", Summary(data));
        Assert.Equal(Values[80..120], FirstChannel(data.Segments[1]));
    }

    [Fact]
    public void Labels_in_a_file_beside_the_epochs_are_no_segment()
    {
        Folder.Write("X.npy", Epochs);
        Folder.Write("y.npy", Npy("(3,)", 0, 1, 0));

        Assert.Equal(InputKind.Segments, KindOf());
        Assert.Equal("X.npy#1=0 X.npy#2=1 X.npy#3=0", Summary(Open()));
    }

    [Theory]
    [InlineData("a.npz b.npz", "0@a.npz 1@a.npz 0@b.npz 1@b.npz")]
    [InlineData("anna/a.npz bob/a.npz", "0@anna 1@anna 0@bob 1@bob")]
    [InlineData("rest/a.npz seizure/a.npz", "rest@ seizure@")]
    [InlineData("open/a.npy shut/a.npy", "open@ shut@")]
    [InlineData("a/1.npy a/2.npy b/1.npy b/2.npy", "a@a/1.npy a@a/2.npy b@b/1.npy b@b/2.npy")]
    public void Epochs_take_from_their_files_and_folders_what_they_lack(string files, string expected)
    {
        foreach (string file in files.Split(' '))
        {
            Folder.Write(file, file.EndsWith(".npz", StringComparison.Ordinal) ? Labelled : Epochs);
        }

        Assert.Equal(InputKind.Segments, KindOf());
        Assert.Equal(expected.Split(' '), Open().Segments.Select(epoch => $"{epoch.Label}@{epoch.Group}").Distinct());
    }

    [Fact]
    public void A_manifest_labels_the_epochs_of_its_files_which_stay_together()
    {
        Folder.Write("a.npz", Labelled);
        Folder.Write("list.csv", "file,label\na.npz,rest\n");

        Assert.Equal("a.npz#1=rest@a.npz a.npz#2=rest@a.npz a.npz#3=rest@a.npz", Summary(Open("list.csv")));
    }

    [Fact]
    public void The_parts_of_a_recording_are_no_segments_of_their_own()
    {
        Make("rest/a.vhdr rest/a.eeg rest/a.vmrk seizure/b.txt");

        Assert.Equal("rest/a.vhdr=rest seizure/b.txt=seizure", Summary(Open()));
    }
}
