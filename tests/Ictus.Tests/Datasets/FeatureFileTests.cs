using Ictus.Datasets;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Datasets;

public class FeatureFileTests : DatasetTests
{
    [Theory]
    [InlineData("a.csv")]
    [InlineData("a.tsv")]
    public void A_table_reads_back_exactly_whatever_its_text(string name)
    {
        string[] texts =
        [
            "=1+1",
            "a,b;c",
            "say \"no\"",
            "#1 take",
            "% two",
            "Müller\tß",
            "two\nlines",
            "-1",
            "Total",
            "NA",
        ];
        FeatureRow[] rows =
        [
            .. texts.Select(
                (text, i) =>
                    new FeatureRow(text, "@" + text, new[] { Math.PI * i, double.NaN, 1.125 })
                    {
                        Group = "+" + text + "x",
                        Window = new Interval(i, i + 0.1),
                    }
            ),
        ];
        FeatureFile.Write(Folder[name], new FeatureTable(["mean", "-sd", "C3-P3_imf1_energy"], rows));

        FeatureTable read = FeatureFile.Read(Folder[name], Options);

        Assert.Equal(["mean", "-sd", "C3-P3_imf1_energy"], read.Columns);
        Assert.Equal(
            rows.Select(row => (row.Name, row.Label, row.Group, row.Window)),
            read.Rows.Select(row => (row.Name, row.Label, row.Group, row.Window))
        );
        Assert.Equal(rows.Select(row => row.Values.ToArray()), read.Rows.Select(row => row.Values.ToArray()));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Group_and_window_columns_are_written_only_when_rows_have_them()
    {
        var row = new FeatureRow("a.txt", "S", new[] { 1.5 });
        string Written(params FeatureRow[] rows)
        {
            using var stream = new LazyFeatureTable(["mean"], rows);
            FeatureFile.WriteRows(Folder["a.csv"], stream);
            return File.ReadAllText(Folder["a.csv"]);
        }

        Assert.Equal("file,label,mean\n", Written());
        Assert.Equal("file,label,mean\na.txt,S,1.5\n", Written(row));
        Assert.Equal(
            "file,label,group,start,end,mean\na.txt,S,p1,0,2,1.5\n",
            Written(row with { Group = "p1", Window = new Interval(0, 2) })
        );
    }

    [Fact]
    public void A_failure_while_rows_stream_leaves_the_old_file()
    {
        string path = Folder.Write("a.csv", "old");
        var row = new FeatureRow("a.txt", "S", new[] { 1.5 });
        using var rows = new LazyFeatureTable(["mean"], [row, row with { Group = "p1" }]);

        Assert.Throws<InputException>(() => FeatureFile.WriteRows(path, rows));
        Assert.Equal([path], Directory.GetFiles(Folder.Root));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("mean,sd,label\n1.5,,1\n-2,4,0\n")]
    [InlineData(",mean,sd,label\n0,1.5,NaN,1.0\n1,-2,4,0.0\n")]
    [InlineData("Unnamed: 0,Class,id,mean,site,sd\n0,1,7,1.5,Bonn,<NA>\n1,0,8,-2,Bern,4\n")]
    [InlineData("\"\";\"mean\";\"sd\";\"target\"\n\"1\";1,5;NA;1\n\"2\";-2;4;0\n")]
    [InlineData("Results\t\t\n\t\t\nmean\tsd\ty\nuV\tuV\t\n1,5\t#DIV/0!\t1\n\u22122\t4\t0\n\t\t\n")]
    [InlineData("# mean sd label\n1.5 nan 1.000000000000000000e+00\n-2 4 0.000000000000000000e+00\n")]
    [InlineData("file,mean,sd,label\na,1.5,inf,1\nb,-2,4,0\nTotal,-0.5,4,1\n")]
    public void Tables_by_other_programs_give_the_same_features(string text)
    {
        FeatureTable table = FeatureFile.Read(Folder.Write("a.csv", text));

        Assert.Equal(InputKind.FeatureTable, KindOf("a.csv"));
        Assert.Equal(["mean", "sd"], table.Columns);
        Assert.Equal(
            [
                [1.5, double.NaN],
                [-2, 4],
            ],
            table.Rows.Select(row => row.Values.ToArray())
        );
        Assert.Equal(["1", "0"], table.Rows.Select(row => row.Label));
        Assert.Equal(["0", "1"], table.Classes);
        Assert.All(table.Rows, row => Assert.Null(row.Group));
    }

    [Fact]
    public void A_workbook_and_a_gzipped_table_are_read_too()
    {
        const string Text = "file,label,mean\na,S,1.125\nb,Z,2\n";

        Assert.All([Folder.Write("a.xlsx", Xlsx(("Features", Text))), Folder.Write("a.csv.gz", Gzipped(Text))], path =>
        {
            Assert.Equal(InputKind.FeatureTable, InputKindDetector.Detect(path));
            Assert.Equal([1.125, 2], FeatureFile.Read(path).Rows.Select(row => row.Values.Span[0]));
        });
    }

    [Fact]
    public void Windows_of_one_file_are_one_group_and_their_times_are_no_features()
    {
        FeatureTable table = FeatureFile.Read(
            Folder.Write("a.csv", "file,label,start,end,mean\na,0,0,2,1\na,1,2,4,2\nb,0,0,2,3\n")
        );

        Assert.Equal(["mean"], table.Columns);
        Assert.Equal(["a", "a", "b"], table.Rows.Select(row => row.Group));
    }

    [Theory]
    [InlineData("onset")]
    [InlineData("tmin")]
    [InlineData("t_start")]
    [InlineData("offset_s")]
    [InlineData("window")]
    public void When_a_row_begins_or_ends_is_no_feature(string heading) =>
        Assert.Equal(
            ["std"],
            FeatureFile.Read(Folder.Write("a.csv", $"file,{heading},std,label\na,0,1.5,0\na,4,3,1\n")).Columns
        );

    [Theory]
    [InlineData("f1,f2,f3,f4", true)]
    [InlineData("F3,F4,F7,F8", false)]
    public void Headings_that_count_from_f1_are_features_and_not_electrodes(string headings, bool areFeatures)
    {
        Folder.Write("a.csv", $"{headings},label\n1,2,3,4,0\n5,6,7,8,1\n");
        Assert.Equal(areFeatures ? InputKind.FeatureTable : InputKind.Recording, KindOf("a.csv"));
    }

    [Theory]
    [InlineData("min,max", true)]
    [InlineData("peak_freq,n_spikes", true)]
    [InlineData("power_line_hz,mean_age", false)]
    [InlineData("feature_age,feature_mains", true)]
    public void Numbers_beside_files_that_exist_are_features_if_they_measure_the_signal(
        string headings,
        bool areFeatures
    )
    {
        Folder.Write("s.txt", "1\n2\n");
        Folder.Write("a.csv", $"file,label,{headings}\ns.txt,rest,1,2\n");
        Assert.Equal(areFeatures ? InputKind.FeatureTable : InputKind.Segments, KindOf("a.csv"));
    }

    [Fact]
    public void Features_may_have_a_time_column_which_is_not_one_of_them()
    {
        string path = Folder.Write("a.csv", "time,rms,entropy,label\n0,1.5,2,0\n2,3,4,1\n");

        Assert.Equal(InputKind.FeatureTable, KindOf("a.csv"));
        Assert.Equal(["rms", "entropy"], FeatureFile.Read(path).Columns);
    }

    [Fact]
    public void A_patient_that_is_merged_over_rows_is_the_group_of_each()
    {
        byte[] workbook = Xlsx(
            "<mergeCell ref=\"A2:A3\"/><mergeCell ref=\"A4:A5\"/>",
            ("Features", "patient,mean,label\np1,1,0\n,2,1\np2,3,0\n,4,1\n")
        );

        Assert.Equal(
            ["p1", "p1", "p2", "p2"],
            FeatureFile.Read(Folder.Write("a.xlsx", workbook)).Rows.Select(row => row.Group)
        );
    }

    [Theory]
    [InlineData("mean,sd\n1.5,2\n", "has no column named \"label\"")]
    [InlineData("file,label\na,S\n", "no column of numbers")]
    [InlineData("label,mean\nS,1.5\nZ,high\n", "line 3: \"high\" in column \"mean\" is not a number")]
    [InlineData("label,mean,sd\nS,1.5,2\nZ,1", "line 3: there are 2 cells under 3 headings")]
    public void A_fault_is_named(string text, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => FeatureFile.Read(Folder.Write("a.csv", text))).Message
        );
}
