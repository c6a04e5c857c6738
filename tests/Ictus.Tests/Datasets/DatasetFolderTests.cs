using System.Buffers.Binary;
using Ictus.Datasets;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Datasets;

public class DatasetFolderTests : DatasetTests
{
    [Theory]
    [InlineData(
        "seizure/b.txt seizure/a.txt rest/deep/c.csv",
        "rest/deep/c.csv=rest seizure/a.txt=seizure seizure/b.txt=seizure"
    )]
    [InlineData("data/v1/S/a.txt data/v1/Z/a.txt", "data/v1/Z/a.txt=Z data/v1/S/a.txt=S")]
    [InlineData("train/0/a.txt train/1/b.txt test/1/c.txt", "train/0/a.txt=0 test/1/c.txt=1 train/1/b.txt=1")]
    [InlineData(
        "p1/seizure/a.txt p1/rest/a.txt p2/rest/a.txt",
        "p1/rest/a.txt=rest@p1 p2/rest/a.txt=rest@p2 p1/seizure/a.txt=seizure@p1"
    )]
    [InlineData(
        "F001.txt N001.TXT O001.txt S001.txt Z001.txt",
        "Z001.txt=Z O001.txt=O N001.TXT=N F001.txt=F S001.txt=S"
    )]
    [InlineData("Data_F_Ind0001.txt Data_N_Ind0001.txt", "Data_N_Ind0001.txt=N Data_F_Ind0001.txt=F")]
    [InlineData(
        "Data_F_Ind_1_750/Data_F_Ind0001.txt Data_N_Ind_1_750/Data_N_Ind0001.txt",
        "Data_N_Ind_1_750/Data_N_Ind0001.txt=N Data_F_Ind_1_750/Data_F_Ind0001.txt=F"
    )]
    [InlineData("setA/Z001.txt setE/S001.txt", "setA/Z001.txt=Z setE/S001.txt=S")]
    [InlineData(
        "ictal/S001.txt healthy/Z001.txt healthy/O001.txt",
        "healthy/O001.txt=healthy healthy/Z001.txt=healthy ictal/S001.txt=ictal"
    )]
    [InlineData(
        "a/1.txt b/1.txt .DS_Store a/Thumbs.db __MACOSX/a/._1.txt README.txt b/readme.md b/paper.pdf",
        "a/1.txt=a b/1.txt=b"
    )]
    public void Classes_come_from_folders_or_names_whether_or_not_they_are_zipped(string files, string expected)
    {
        Make(string.Join(' ', files.Split(' ').Select(file => "set/" + file)));
        Folder.Write("download.ZIP", Zip([.. files.Split(' ').Select(file => (file, (object)Samples))]));

        Assert.All(["set", "download.ZIP"], name =>
        {
            Assert.Equal(InputKind.Segments, KindOf(name));
            Assert.Equal(expected, Summary(Open(name)));
            Assert.Equal([3, 1, 2], FirstChannel(Open(name).Segments[^1]));
        });
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("background seizure")]
    [InlineData("seizure_free seizure")]
    [InlineData("sleep Seizure")]
    [InlineData("non-focal focal")]
    [InlineData("normal abnormal")]
    [InlineData("interictal preictal ictal")]
    [InlineData("no_seizure epileptic")]
    [InlineData("-1 1")]
    [InlineData("2 10")]
    [InlineData("False True")]
    [InlineData("A B C D E")]
    public void The_positive_class_comes_last(string order) =>
        Assert.Equal(order.Split(' '), ClassLabels.InOrder(order.Split(' ').Reverse()));

    [Theory]
    [InlineData("A/Z001.txt E/S001.txt")]
    [InlineData("Z/Z001.txt S/S001.txt")]
    [InlineData("A_Z/Z001.txt E_S/S001.txt")]
    public void Both_names_of_each_Bonn_set_work(string files)
    {
        Make(files);

        Assert.EndsWith("S001.txt", Open().WithClasses("E").Segments.Single().Name);
        Assert.EndsWith("Z001.txt", Open().WithClasses("Z").Segments.Single().Name);
    }

    [Fact]
    public void A_zip_for_each_class_works_in_a_folder_and_in_a_zip_from_many_threads()
    {
        (string, object)[] zips =
        [
            .. "SZ".Select(set =>
                (
                    $"{set}.zip",
                    (object)Zip([.. Enumerable.Range(100, 40).Select(i => ($"{i}.txt", (object)$"{i}\n{(int)set}\n"))])
                )
            ),
        ];
        Array.ForEach(zips, zip => Folder.Write("set/" + zip.Item1, (byte[])zip.Item2));
        Folder.Write("all.zip", Zip(zips));

        Assert.All([Open("set"), Open("all.zip")], dataset =>
        {
            Assert.Equal(["Z", "S"], dataset.Classes);
            Parallel.For(0, 80, i =>
                Assert.Equal([100 + (i % 40), i < 40 ? 'Z' : 'S'], FirstChannel(dataset.Segments[i]))
            );
        });
    }

    [Fact]
    public void What_is_there_twice_or_in_no_class_is_passed_over_with_a_warning()
    {
        Make("Z/Z001.txt Z/Z002.txt S/S001.txt S/copy/S001.txt loose.txt");
        Folder.Write("Z.zip", Zip(("Z001.txt", Samples)));
        Folder.Write("features.csv", "file,label,mean\nZ001.txt,Z,2\n");

        Assert.Equal("Z/Z001.txt=Z Z/Z002.txt=Z S/S001.txt=S", Summary(Open()));
        Assert.All(["Z.zip", "features.csv", "loose.txt", "S/copy/S001.txt"], name =>
            Assert.Contains(Warnings, warning => warning.Contains(name, StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("a.txt b.txt", "a.txt= b.txt=")]
    [InlineData("a.txt b.txt old/c.txt", "a.txt= b.txt= old/c.txt=")]
    [InlineData("sub-01/a.txt sub-02/a.txt", "sub-01/a.txt= sub-02/a.txt=")]
    public void Where_nothing_tells_the_classes_every_file_is_kept_without_a_label(string files, string expected)
    {
        Make(files);

        Assert.Equal(InputKind.Unlabelled, KindOf());
        Assert.Equal(expected, Summary(Open()));
    }

    [Theory]
    [InlineData("rest/001 rest/002 seizure/001", "rest@001 rest@002 seizure@001")]
    [InlineData("rest/anna rest/bob seizure/carl seizure/dora", "rest@anna rest@bob seizure@carl seizure@dora")]
    [InlineData("rest/edf/Dog_1 rest/edf/Dog_2 seizure/edf/Dog_1", "rest@Dog_1 rest@Dog_2 seizure@Dog_1")]
    [InlineData("p1/open p1/closed p2/open", "closed@p1 open@p1 open@p2")]
    [InlineData("p1 p2", "p1@ p2@")]
    public void Where_folders_may_be_patients_a_warning_says_what_they_are_taken_for(string folders, string expected)
    {
        Make(string.Join(' ', folders.Split(' ').Select(folder => folder + "/a.txt")));

        Assert.Equal(expected, string.Join(' ', Open().Segments.Select(segment => $"{segment.Label}@{segment.Group}")));
        Assert.Contains("patients", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("rest/train/a.txt rest/test/a.txt seizure/train/a.txt seizure/test/a.txt")]
    [InlineData("rest/rest/a.txt seizure/seizure/a.txt")]
    [InlineData("healthy/Z/Z001.txt healthy/O/O001.txt ill/F/F001.txt ill/S/S001.txt")]
    public void Splits_wrappers_and_the_sets_of_Bonn_are_no_patients(string files)
    {
        Make(files);

        Assert.All(Open().Segments, segment => Assert.Null(segment.Group));
    }

    [Fact]
    public void A_segment_gives_only_its_EEG_in_microvolts_and_passes_warnings_on()
    {
        Folder.Write("a/1.csv", "Night 2\nCz (mV),ECG (mV)\n1.5,9\n2,9\n");

        Assert.Equal([1500, 2000], Assert.Single(Open().Segments[0].Read()).Samples.ToArray());
        Assert.Contains("Night 2", Assert.Single(Warnings));
    }

    [Fact]
    public void A_bad_file_is_listed_and_fails_only_when_it_is_read()
    {
        Make("a/1.txt b/1.txt");
        Folder.Write("b/2.txt", "1\n2\noops\n");

        Assert.Contains("2.txt, line 3", Assert.Throws<InputException>(Open().Segments[2].Read).Message);
    }

    [Fact]
    public void A_zip_whose_checksum_fails_or_that_is_cut_short_is_an_error()
    {
        byte[] zip = Zip(("a/1.txt", Samples), ("b/1.txt", Samples));

        // An entry of the central directory has its checksum at offset 16.
        zip[zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 16] ^= 1;
        Folder.Write("set.zip", zip);
        Folder.Write("cut.zip", zip[..^30]);

        Assert.Contains("damaged", Assert.Throws<InputException>(Open("set.zip").Segments[0].Read).Message);
        Assert.Contains("cut short", Refusal("cut.zip"));
    }

    [Fact]
    public void Archives_three_deep_are_refused()
    {
        Folder.Write("a.zip", Zip(("b.zip", Zip(("c.zip", Zip(("1.txt", Samples)))))));

        Assert.Contains("the limit is 2 deep", Refusal("a.zip"));
    }

    [Fact]
    public void An_archive_that_claims_over_4_GiB_is_refused_without_unpacking()
    {
        byte[] zip = Zip(("a/1.txt", Samples), ("b/1.txt", Samples));
        foreach (
            int entry in new[]
            {
                zip.AsSpan().IndexOf("PK\u0001\u0002"u8),
                zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8),
            }
        )
        {
            // An entry of the central directory has its unpacked size at offset 24.
            BinaryPrimitives.WriteUInt32LittleEndian(zip.AsSpan(entry + 24), 3u << 30);
        }

        Folder.Write("a.zip", zip);

        Assert.Contains("limit of 4 GiB", Refusal("a.zip"));
    }

    [Fact]
    public void An_empty_or_missing_folder_is_named()
    {
        Assert.Contains("holds no recordings", Refusal());
        Assert.Contains("does not exist", Refusal("nowhere"));
    }

    [Theory]
    [InlineData("1\n2\n", "Recording")]
    [InlineData("x,y\n1.5,2\n3,4\n", "Recording")]
    [InlineData("time,a,label\n0,1.5,0\n0.1,2,1\n", "Recording")]
    [InlineData("Fp1,Cz,label\n1,1.5,0\n3,2,1\n", "Recording")]
    [InlineData("mean,sd,label\n1,1.5,0\n3,2,1\n", "FeatureTable")]
    [InlineData("file,label,mean\na.txt,,1.5\n", "FeatureTable")]
    [InlineData("file,label,age\na.txt,S,41\n", "Segments")]
    [InlineData("file,group\na.txt,p1\n", "Unlabelled")]
    public void A_table_is_told_by_its_headings(string text, string kind) =>
        Assert.Equal(kind, InputKindDetector.Detect(Folder.Write("a.csv", text)).ToString());

    [SharedFact]
    public void The_public_data_sets_are_what_their_descriptions_say()
    {
        Dataset bonn = DatasetFolder.Open(Shared.Data("bonn")),
            bern = DatasetFolder.Open(Shared.Data("bern"));

        Assert.Equal(
            "Z100 O100 N100 F100 S100",
            string.Join(' ', bonn.Segments.CountBy(segment => segment.Label).Select(set => $"{set.Key}{set.Value}"))
        );
        Assert.All(bonn.Segments.Select(segment => segment.Read().Single()), signal =>
            Assert.Equal((4097, 173.61), (signal.Length, signal.RateHz))
        );
        Assert.Equal(["N", "F"], bern.Classes);
        Assert.All(bern.Segments.Select(segment => segment.Read()), pair =>
            Assert.Equal((2, 10240, 512), (pair.Count, pair[1].Length, pair[1].RateHz))
        );
        Assert.Equal(InputKind.AnnotatedRecordings, InputKindDetector.Detect(Shared.Data("scalp")));
    }
}
