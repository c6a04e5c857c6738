using Ictus.Datasets;
using Ictus.Features;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Datasets;

public class ManifestTests : DatasetTests
{
    private const string Plain = "file,label,group\neeg/a.txt,seizure,p1\neeg/b.txt,rest,p2\n",
        Expected = "eeg/a.txt=seizure@p1 eeg/b.txt=rest@p2";

    public ManifestTests() => Make("eeg/a.txt eeg/b.txt");

    [Theory]
    [InlineData(Plain)]
    [InlineData(
        "\ufeffPatient ID;Class;File name;Remarks;\r\np1;seizure;eeg\\a.txt;loud, long;\r\n"
            + "\r\np2; rest ;eeg\\b.txt;;\r\n;;;;\r\n"
    )]
    [InlineData(
        "Our study\n# made by hand\n,path,label,subject,age\n0,eeg/a.txt,seizure,p1,41\n1,eeg/b.txt,rest,p2,7\n"
    )]
    [InlineData(
        "\"file\" \"label\" \"group\"\n\"1\" \"eeg/a.txt\" \"seizure\" \"p1\"\n\"2\" \"eeg/b.txt\" \"rest\" \"p2\"\n"
    )]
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
        Folder.Write(
            "all.zip",
            Zip(("study/list.csv", Plain), ("study/eeg/a.txt", "7\n8\n"), ("study/eeg/b.txt", Samples))
        );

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
    [InlineData("file,label,snr\n", "has headings but no rows")]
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
        Folder.Write(
            "list.csv",
            "file,label,group\neeg/a.txt,e\u0301veil,Dvor\u030ca\u0301k\neeg/Müller.txt,éveil,Dvořák\n"
        );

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

    [Theory]
    [InlineData("start,end", "00:00:50,00:01:00")]
    [InlineData("start,end", "50s,1 min")]
    [InlineData("start,duration", "50,10")]
    [InlineData("onset,Duration (s)", "50,10")]
    [InlineData("tmin,tmax", "50,60")]
    [InlineData("start_ms,stop_time_ms", "50000,60000")]
    public void A_part_is_the_same_however_its_times_are_written(string headings, string cells)
    {
        Folder.Write("list.csv", $"file,label,{headings}\neeg/a.txt,0,{cells}\neeg/b.txt,1,,\n");

        Assert.Equal([new Interval(50, 60), null], Open("list.csv").Segments.Select(segment => segment.Window));
    }

    [Theory]
    [InlineData("start,end", "50,", "a start but no end")]
    [InlineData("start", "50", "a start but no end")]
    [InlineData("start,end", ",60", "an end but no start")]
    [InlineData("start,end", "60,50", "from 60 s to 50 s")]
    [InlineData("start,end", "soon,60", "\"soon\" in column \"start\" is not a time")]
    [InlineData("start,end", "2020-01-02 10:00:00,2020-01-02 10:00:10", "is not a time within the file")]
    public void A_time_that_gives_no_part_is_an_error_with_its_line(string headings, string cells, string cause)
    {
        Folder.Write("list.csv", $"file,label,{headings}\neeg/a.txt,0,{cells}\n");

        Assert.All(["line 2", cause], words => Assert.Contains(words, Refusal("list.csv")));
    }

    [Theory]
    [InlineData("Age (years)", "41")]
    [InlineData("hospital", "2")]
    [InlineData("onset", "1")]
    [InlineData("start_time", "2020-01-02 10:00")]
    public void A_column_that_describes_the_files_is_passed_over_with_a_notice(string heading, string cell)
    {
        string text = $"file,label,{heading}\na.txt,1,{cell}\nb,0,{cell}\n";
        Folder.Write("all.zip", Zip(("list.csv", text), ("eeg/a.txt", Samples), ("eeg/b.txt", Samples)));
        Folder.Write("eeg/list.csv", text);

        Assert.All(["eeg/list.csv", "all.zip"], name =>
        {
            Warnings.Clear();
            Assert.Equal([3, 1, 2], FirstChannel(Open(name).Segments[1]));
            Assert.Contains(Warnings, warning => warning.Contains(heading, StringComparison.Ordinal));
        });
    }

    [Fact]
    public void A_table_of_any_one_built_in_feature_is_no_manifest_and_needs_no_notice()
    {
        Assert.All(Feature.All.SelectMany(feature => new[] { feature.Name, $"C3_imf1_{feature.Name}_log" }), column =>
        {
            FeatureFile.Read(Folder.Write("a.csv", $"file,label,{column}\neeg/a.txt,1,2.5\n"), Options);
            Assert.Equal(InputKind.FeatureTable, KindOf("a.csv"));
        });
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("file,label,age_years,rms\neeg/a.txt,1,41,2.5\n", "give ReadOptions.TableKind = Files")]
    [InlineData("file,label,age_years\ngone.txt,1,41\n", "are not in its folder")]
    public void A_feature_table_that_could_be_a_manifest_says_so(string text, string notice)
    {
        FeatureFile.Read(Folder.Write("a.csv", text), Options);

        Assert.Equal(InputKind.FeatureTable, KindOf("a.csv"));
        Assert.Contains(notice, Assert.Single(Warnings));
    }

    [Fact]
    public void Notes_on_the_files_do_not_take_the_place_of_class_folders()
    {
        Make("seizure/c.txt");
        Folder.Write("ages.csv", "file,age_years\neeg/a.txt,41\n");

        Assert.Equal("eeg/a.txt=eeg eeg/b.txt=eeg seizure/c.txt=seizure", Summary(Open()));
    }

    [Fact]
    public void Beside_a_column_of_patients_a_group_column_is_passed_over_with_a_warning()
    {
        Folder.Write("list.csv", "file,label,group,subject\neeg/a.txt,seizure,north,p1\neeg/b.txt,rest,north,p2\n");

        Assert.Equal(Expected, Summary(Open("list.csv")));
        Assert.Contains("\"group\" is passed over", Assert.Single(Warnings));
    }
}
