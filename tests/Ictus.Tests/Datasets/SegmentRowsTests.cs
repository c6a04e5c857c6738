using Ictus.Datasets;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Datasets;

public class SegmentRowsTests : DatasetTests
{
    [Theory]
    [InlineData("\"\"")]
    [InlineData("Unnamed")]
    [InlineData("column_a")]
    public void The_cut_of_Bonn_has_its_rate_and_keeps_each_recording_in_one_group(string idHeading)
    {
        string text = Rows(idHeading, "X", 178, "X21.V1.791,4", "X15.V1.924,1", "X8.V1.791,4", "X2.V1,1", "X3.V1,1");
        Folder.Write("data.csv", text);
        Folder.Write("archive.zip", Zip(("data.csv", text)));

        Assert.All(["data.csv", "archive.zip"], name =>
        {
            Dataset dataset = Open(name);
            Signal signal = dataset.Segments[1].Read().Single();

            Assert.Equal(InputKind.Segments, KindOf(name));
            Assert.Equal(
                "X21.V1.791=4@V1.791 X15.V1.924=1@V1.924 X8.V1.791=4@V1.791 X2.V1=1@V1 X3.V1=1@V1",
                Summary(dataset)
            );
            Assert.Equal(Enumerable.Range(1001, 178).Select(value => (double)value), signal.Samples.ToArray());
            Assert.Equal(173.61, signal.RateHz);
        });
    }

    [Theory]
    [InlineData("S001_1,a S001_2,a S002_1,a Z001_1,b", "S001 S001 S002 Z001")]
    [InlineData("ann,a ann,a bob,a cy,b", "ann ann bob cy")]
    [InlineData("seg_1,a seg_2,a seg_3,b", "  ")]
    [InlineData("set1_1,a set1_2,a set2_1,b", "  ")]
    public void Ids_make_groups_only_where_they_show_recordings(string rows, string groups)
    {
        Folder.Write("data.csv", Rows("id", "", 64, rows.Split(' ')));

        Assert.Equal(groups, string.Join(' ', Open("data.csv").Segments.Select(segment => segment.Group)));
    }

    [Fact]
    public void Named_rows_without_labels_are_segments_to_classify()
    {
        Folder.Write("data.csv", Rows("id", "X", 64, "a,", "b,").Replace(",y\n", ",\n", StringComparison.Ordinal));

        Assert.Equal(InputKind.Unlabelled, KindOf("data.csv"));
        Assert.Equal("a= b=", Summary(Open("data.csv")));
    }

    [Fact]
    public void Samples_follow_the_numbers_of_their_headings()
    {
        Folder.Write(
            "data.csv",
            string.Join(
                '\n',
                Rows("id", "V", 64, "a,0")
                    .TrimEnd()
                    .Split('\n')
                    .Select(line => string.Join(',', line.Split(',').Reverse()))
            )
        );

        Assert.Equal([1, 2, 3], FirstChannel(Open("data.csv").Segments[0])[..3]);
    }

    [Fact]
    public void A_few_numbered_columns_are_features_unless_a_rate_is_given()
    {
        string path = Folder.Write("data.csv", Rows("id", "x", 16, "a,0", "b,1"));

        Assert.Equal(InputKind.FeatureTable, InputKindDetector.Detect(path));
        Assert.Equal(InputKind.Segments, InputKindDetector.Detect(path, new ReadOptions { RateHz = 100 }));
    }

    [Fact]
    public void A_missing_sample_spoils_only_its_row_and_can_be_bridged()
    {
        string path = Folder.Write(
            "data.csv",
            Rows("id", "X", 64, "a,0", "b,1").Replace(",1002,", ",NA,", StringComparison.Ordinal)
        );

        Assert.Equal(64, FirstChannel(Open("data.csv").Segments[0]).Length);
        Assert.Contains(
            "line 3: \"NA\" in column \"X2\"",
            Assert.Throws<InputException>(Open("data.csv").Segments[1].Read).Message
        );
        Assert.Equal(
            1002,
            FirstChannel(DatasetFolder.Open(path, new ReadOptions { FillLinear = true }).Segments[1])[1]
        );
    }

    // Sample k of row r is 1000 r + k.
    private static string Rows(string idHeading, string prefix, int length, params string[] idsAndLabels)
    {
        string headings = string.Join(',', Enumerable.Range(1, length).Select(k => $"{prefix}{k}"));
        FormattableString Row(int r)
        {
            string samples = string.Join(',', Enumerable.Range((1000 * r) + 1, length));
            string row = idsAndLabels[r].Replace(",", $",{samples},", StringComparison.Ordinal);
            return $"{row}";
        }

        return $"{idHeading},{headings},y\n" + Lines(idsAndLabels.Length, Row);
    }
}
