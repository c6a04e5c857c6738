using System.Text.Json.Nodes;
using Ictus.Datasets;
using Ictus.Parquet;
using Ictus.Signals;
using Parquet;
using Parquet.Schema;

namespace Ictus.Cli.Tests;

public sealed class ParquetFeatureFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Path => folder["a.parquet"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_long_table_is_written_in_row_groups_and_reads_back_exactly()
    {
        FeatureRow[] rows =
        [
            .. Enumerable
                .Range(0, 70_000)
                .Select(i => new FeatureRow(
                    $"=é{i / 100}",
                    i % 2 == 0 ? "seizure" : "background",
                    new[] { Math.Sqrt(i), double.NaN }
                )
                {
                    Group = $"p{i / 1000}",
                    Window = new Interval(i, i + 0.5),
                }),
        ];

        using var stream = new LazyFeatureTable(["mean", "Fp1.F7 sd"], rows);
        ParquetFeatureFile.WriteRows(Path, stream);
        FeatureTable read = ParquetFeatureFile.Read(Path);

        await using ParquetReader reader = await ParquetReader.CreateAsync(Path);
        Assert.Equal(2, reader.RowGroupCount);
        Assert.Equal(InputKind.FeatureTable, InputKindDetector.Detect(Path));
        Assert.Equal(["mean", "Fp1.F7 sd"], read.Columns);
        Assert.Equal(["background", "seizure"], read.Classes);
        Assert.True(rows.Select(Parts).SequenceEqual(read.Rows.Select(Parts)));

        static object Parts(FeatureRow row) =>
            (row.Name, row.Label, row.Group, row.Window, row.Values.Span[0], row.Values.Span[1]);
    }

    [Fact]
    public async Task Other_types_nulls_and_the_index_of_pandas_are_understood()
    {
        DataField[] fields =
        [
            new DataField<float?>("mean"),
            new DataField<int>("label"),
            new DataField<long>("__index_level_0__"),
        ];
        await using (FileStream stream = File.Create(Path))
        {
            await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream);
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            await group.WriteAsync<float>(fields[0], new float?[] { 1.5f, null }.AsMemory());
            await group.WriteAsync<int>(fields[1], new[] { 1, 0 }.AsMemory());
            await group.WriteAsync<long>(fields[2], new[] { 7L, 9L }.AsMemory());
        }

        FeatureTable table = ParquetFeatureFile.Read(Path);

        Assert.Equal(["mean"], table.Columns);
        Assert.Equal([("1", 1.5), ("0", double.NaN)], table.Rows.Select(row => (row.Label, row.Values.Span[0])));
    }

    [Fact]
    public async Task A_table_to_classify_needs_no_labels_and_its_other_columns_are_named()
    {
        DataField[] fields = [new DataField<double>("mean"), new DataField<string>("ward")];
        await using (FileStream stream = File.Create(Path))
        {
            await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream);
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            await group.WriteAsync<double>(fields[0], new[] { 21.0, 2.0 }.AsMemory());
            await group.WriteAsync(fields[1], new[] { "east", "west" });
        }

        string known = folder.Write(
            "known.csv",
            "mean,label\n" + string.Concat(Enumerable.Range(0, 24).Select(i => $"{i},{(i < 12 ? "low" : "high")}\n"))
        );
        Cli.Succeed("train", known, "-o", folder["model.json"]);
        Cli result = Cli.Succeed("classify", Path, "--model", folder["model.json"], "--json");

        Assert.Equal(
            ["high", "low"],
            JsonNode.Parse(result.Out)["results"].AsArray().Select(row => (string)row["label"])
        );
        Assert.Contains("ward", result.Error, StringComparison.Ordinal);
        Cli.Run("evaluate", Path).ShouldFail(1, "no column named");
    }

    [Theory]
    [InlineData("uuid")]
    [InlineData("bytes")]
    [InlineData("long")]
    public async Task Patients_are_groups_whichever_type_they_are_stored_in(string type)
    {
        DataField patient = type switch
        {
            "uuid" => new DataField<Guid>("patient"),
            "bytes" => new DataField<byte[]>("patient"),
            _ => new DataField<long>("patient"),
        };
        DataField[] fields = [new DataField<double>("mean"), new DataField<int>("label"), patient];
        byte[] ids = [1, 1, 200, 201];
        await using (FileStream stream = File.Create(Path))
        {
            await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream);
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            await group.WriteAsync<double>(fields[0], new[] { 1.5, 2, 3, 4 }.AsMemory());
            await group.WriteAsync<int>(fields[1], new[] { 0, 1, 0, 1 }.AsMemory());
            await (
                type switch
                {
                    "uuid" => group.WriteAsync<Guid>(
                        patient,
                        ids.Select(id => new Guid(id, 0, 0, new byte[8])).ToArray()
                    ),
                    "bytes" => group.WriteAsync(patient, ids.Select(id => new[] { id }).ToArray()),
                    _ => group.WriteAsync<long>(patient, ids.Select(id => (1L << 60) + id).ToArray()),
                }
            );
        }

        Assert.Equal([2, 1, 1], ParquetFeatureFile.Read(Path).Rows.CountBy(row => row.Group).Select(g => g.Value));
    }

    [Fact]
    public async Task An_undefined_feature_is_written_as_null()
    {
        ParquetFeatureFile.Write(
            Path,
            new FeatureTable(["mean"], [new("a", "S", new[] { double.NaN }), new("b", "Z", new[] { 1.5 })])
        );

        await using FileStream stream = File.OpenRead(Path);
        await using ParquetReader reader = await ParquetReader.CreateAsync(stream);
        using ParquetRowGroupReader group = reader.OpenRowGroupReader(0);
        double?[] values = new double?[2];
        await group.ReadAsync<double>(reader.Schema.DataFields[^1], values.AsMemory());

        Assert.Equal([null, 1.5], values);
    }

    [Fact]
    public void A_file_cut_short_is_an_input_error()
    {
        ParquetFeatureFile.Write(Path, new FeatureTable(["mean"], [new FeatureRow("a", "S", new[] { 1.0 })]));
        File.WriteAllBytes(Path, File.ReadAllBytes(Path)[..^20]);

        Assert.Contains(
            "is not a Parquet file that can be read",
            Assert.Throws<InputException>(() => ParquetFeatureFile.Read(Path)).Message
        );
    }
}
