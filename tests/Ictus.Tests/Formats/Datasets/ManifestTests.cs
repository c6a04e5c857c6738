using Ictus.Signals;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Formats;

public class ManifestTests : DatasetTests
{
    private const string Plain = "file,label,group\neeg/a.txt,seizure,p1\neeg/b.txt,rest,p2\n", Expected = "eeg/a.txt=seizure@p1 eeg/b.txt=rest@p2";

    public ManifestTests() => Make("eeg/a.txt eeg/b.txt");

    [Theory]
    [InlineData(Plain)]
    [InlineData("\ufeffPatient ID;Class;File name;Remarks;\r\np1;seizure;eeg\\a.txt;loud, long;\r\n\r\np2; rest ;eeg\\b.txt;;\r\n;;;;\r\n")]
    [InlineData("Our study\n# made by hand\n,path,label,subject,age\n0,eeg/a.txt,seizure,p1,41\n1,eeg/b.txt,rest,p2,7\n")]
    [InlineData("\"file\" \"label\" \"group\"\n\"1\" \"eeg/a.txt\" \"seizure\" \"p1\"\n\"2\" \"eeg/b.txt\" \"rest\" \"p2\"\n")]
    public void A_manifest_is_the_same_however_it_is_saved_and_is_found_in_its_folder(string text)
    {
        Folder.Write("list.csv", text);

        Assert.All([Open("list.csv"), Open()], dataset =>
        {
            Assert.Equal(Expected, Summary(dataset));
            Assert.Equal(["rest", "seizure"], dataset.Classes);
            Assert.Equal([3, 1, 2], FirstChannel(dataset.Segments[1]));
        });
    }

    [Fact]
    public void A_manifest_may_be_a_workbook_or_lie_in_a_zip()
    {
        Folder.Write("list.xlsx", Xlsx(("Files", Plain)));
        Folder.Write("all.zip", Zip(("study/list.csv", Plain), ("study/eeg/a.txt", "7\n8\n"), ("study/eeg/b.txt", Samples)));

        Assert.Equal(Expected, Summary(Open("list.xlsx")));
        Assert.Equal(Expected, Summary(Open("all.zip")));
        Assert.Equal([7, 8], FirstChannel(Open("all.zip").Segments[0]));
    }

    [Theory]
    [InlineData("EEG/A.TXT")]
    [InlineData("a.txt")]
    [InlineData("a")]
    public void A_file_is_found_without_its_case_folder_or_extension(string name)
    {
        Folder.Write("list.csv", $"file,label\n{name},1\n");

        Assert.Equal([3, 1, 2], FirstChannel(Open("list.csv").Segments[0]));
    }

    [Theory]
    [InlineData("eeg/c.txt", "does not exist")]
    [InlineData("b.txt", "could be any of eeg/b.txt, old/b.txt")]
    public void A_file_that_cannot_be_found_is_a_bad_segment_that_names_its_line(string name, string cause)
    {
        Make("old/b.txt");
        Folder.Write("list.csv", $"file,label\neeg/a.txt,0\n{name},1\n");

        string message = Assert.Throws<InputException>(Open("list.csv").Segments[1].Read).Message;

        Assert.Contains("list.csv, line 3", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("file,label\neeg/a.txt,S\neeg/b.txt,\n", "line 3: the column \"label\" has no value")]
    [InlineData("file,label,group\neeg/a.txt,S,p1\neeg/b.txt,Z\n", "line 3: the column \"group\" has no value")]
    [InlineData("file,label\neeg/a.txt,S\n./eeg/a.txt,Z\n", "line 3: \"./eeg/a.txt\" is listed a second time")]
    [InlineData("file,label\neeg/a.txt,S\neeg/b,c.txt,Z\n", "line 3: there are 3 cells under 2 headings")]
    [InlineData("file,label\n", "has headings but no rows")]
    public void A_fault_is_named_with_its_line(string text, string expected)
    {
        Folder.Write("list.csv", text);

        Assert.Contains(expected, Refusal("list.csv"));
    }

    [Fact]
    public void Labels_and_groups_that_differ_only_in_case_are_one()
    {
        Folder.Write("list.csv", "file,label,group\neeg/a.txt,Seizure,p1\neeg/b.txt,seizure,P1\n");

        Assert.Equal("eeg/a.txt=Seizure@p1 eeg/b.txt=Seizure@p1", Summary(Open("list.csv")));
        Assert.Equal(2, Warnings.Count);
    }

    [Fact]
    public void An_accent_that_macOS_keeps_apart_is_the_same_accent()
    {
        Folder.Write("eeg/Mu\u0308ller.txt", "1\n2\n3\n");
        Folder.Write("list.csv", "file,label,group\neeg/a.txt,e\u0301veil,Dvor\u030ca\u0301k\neeg/Müller.txt,éveil,Dvořák\n");

        Dataset dataset = Open("list.csv").WithClasses("éveil");

        Assert.Equal("eeg/a.txt=éveil@Dvořák eeg/Müller.txt=éveil@Dvořák", Summary(dataset));
        Assert.Equal([1, 2, 3], dataset.Segments[1].Read()[0].Samples.ToArray());
    }

    [Fact]
    public void Rows_may_give_a_rate_and_a_part_and_the_parts_of_a_file_stay_together()
    {
        Folder.Write("list.csv", "file;label;rate;start;end\neeg/a.txt;0;2;0;0,5\neeg/a.txt;1;2;0,5;1,5\n");

        Dataset dataset = Open("list.csv");

        Assert.Equal("eeg/a.txt=0@eeg/a.txt eeg/a.txt=1@eeg/a.txt", Summary(dataset));
        Assert.Equal([1, 2], FirstChannel(dataset.Segments[1]));
    }
}
