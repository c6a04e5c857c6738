using System.Text.Json.Nodes;
using Ictus.Formats;

namespace Ictus.Cli.Tests;

/// <summary>Tables and folders as people make them, where a misreading would flatter a score or mislead about a label.</summary>
public sealed class UsersTablesTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("patient_no")]
    [InlineData("PatientNumber")]
    [InlineData("pid")]
    [InlineData("Proband")]
    public void A_column_of_patients_makes_groups_and_is_no_feature(string heading)
    {
        string said = Cli.Succeed(
            "evaluate",
            Table($"a,b,label,{heading}", i => $"{i},{i % 5},{i % 2},{i / 4}"),
            "--folds",
            "3"
        ).Out;
        Assert.Contains("2 features", said, StringComparison.Ordinal);
        Assert.Contains("in 6 groups", said, StringComparison.Ordinal);
    }

    [Fact]
    public void The_label_encoded_as_y_is_no_feature_and_the_lack_of_groups_is_said()
    {
        Cli result = Cli.Succeed(
            "evaluate",
            Table("a,b,label,y", i => $"{i},{i % 5},{(i % 2 == 0 ? "rest" : "fit")},{i % 2}")
        );
        Assert.Contains("2 features", result.Out, StringComparison.Ordinal);
        Assert.Contains("not grouped", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Patients_within_class_folders_are_groups()
    {
        Array.ForEach(["rest/patient1/a", "rest/patient2/a", "seizure/patient1/a", "seizure/patient1/b"], name =>
            temp.Write($"set/{name}.txt", "1\n2\n")
        );
        Assert.Equal(
            ["patient1", "patient2", "patient1", "patient1"],
            DatasetFolder.Open(temp["set"]).Segments.Select(segment => segment.Group)
        );
    }

    [Fact]
    public void A_table_to_classify_needs_no_labels()
    {
        Cli.Succeed(
            "train",
            Table("a,b,label", i => $"{i},{i % 5},{(i < 12 ? "low" : "high")}"),
            "-o",
            temp["model.json"]
        );
        JsonNode answer = Cli.Json(
            "classify",
            temp.Write("new.csv", "b,a\n1,2\n3,21\n"),
            "--model",
            temp["model.json"]
        );
        Assert.Equal(["low", "high"], answer["results"].AsArray().Select(result => (string)result["label"]));
    }

    [Theory]
    [InlineData("X", "", 3)]
    [InlineData("X", "", 100)]
    [InlineData("X", ",y", 3)]
    [InlineData("", "", 3)]
    public void Rows_of_samples_without_labels_or_ids_are_classified_one_by_one(string prefix, string more, int rows)
    {
        string headings = string.Join(',', Enumerable.Range(0, 64).Select(k => $"{prefix}{k}"));
        static string Row(int i) =>
            string.Join(',', Enumerable.Range(0, 64).Select(k => k % 2 * ((i % 2 * 100) + (i % 7) + 1)));
        Cli.Succeed(
            "train",
            Table(headings + ",y", i => $"{Row(i)},{i % 2}"),
            "--rate",
            "100",
            "--features",
            "std",
            "-o",
            temp["model.json"]
        );
        string path = temp.Write(
            "new.csv",
            string.Concat(
                Enumerable.Range(0, rows).Select(i => Row(i) + more.TrimEnd('y') + "\n").Prepend(headings + more + "\n")
            )
        );

        JsonNode answer = Cli.Json("classify", path, "--rate", "100", "--model", temp["model.json"]);
        Assert.Equal(
            Enumerable.Range(0, rows).Select(i => $"{i % 2}"),
            answer["results"].AsArray().Select(result => (string)result["label"])
        );
    }

    [Fact]
    public void A_model_of_one_channel_warns_of_another_electrode_and_names_few_of_many_channels()
    {
        Array.ForEach([.. Enumerable.Range(0, 12)], i =>
            temp.Edf($"set/{i % 2}/{i}.edf", Toy.Tone(10, 1 + i, label: "T3"))
        );
        Cli.Succeed("train", temp["set"], "--features", "std", "-o", temp["model.json"]);
        string Said(params string[] labels) =>
            Cli.Run(
                "classify",
                temp.Edf("new.edf", [.. labels.Select(label => Toy.Tone(10, 5, label: label))]),
                "--model",
                temp["model.json"]
            ).Error;

        Assert.Contains("C4 is taken for T3", Said("C4"), StringComparison.Ordinal);
        Assert.Empty(Said("EEG T7-Ref"));
        Assert.Contains("E23, …)", Said([.. Enumerable.Range(0, 200).Select(c => $"E{c}")]), StringComparison.Ordinal);
    }

    [Fact]
    public void Labelled_samples_are_not_said_to_lack_labels() =>
        Cli.Run("evaluate", Table("time,a,b,label", i => $"{i},{i % 3},{i % 5},{i % 2}"))
            .ShouldFail(1, "taken for one recording", "feature_");

    [Fact]
    public void A_label_after_thousands_of_numbered_headings_is_found()
    {
        string path = Table(string.Join(',', Enumerable.Range(0, 4097)) + ",label", i =>
            string.Join(',', Enumerable.Repeat(i, 4097)) + $",{i % 2}"
        );
        Signals.Dataset data = DatasetFolder.Open(path, new ReadOptions { RateHz = 173.61 });
        Assert.Equal((24, 2, 4097), (data.Segments.Count, data.Classes.Count, data.Segments[0].Read()[0].Length));
    }

    [Fact]
    public void A_segment_in_another_unit_or_a_flat_one_is_named_and_an_ordinary_one_is_not()
    {
        Cli.Succeed("train", temp.Rhythms(), "--rate", "200", "-o", temp["model.json"]);
        string[] files =
        [
            temp.Text("volts.txt", Toy.Tone(10, 25e-6, noise: 5e-6)),
            temp.Text("flat.txt", Toy.Tone(10, 0)),
            temp.Text("usual.txt", Toy.Tone(10, 25, noise: 5, seed: 99)),
        ];
        string warned = Cli.Succeed(["classify", .. files, "--rate", "200", "--model", temp["model.json"]]).Error;
        Assert.Equal(
            [true, true, false],
            files.Select(file => warned.Contains($"{file}: many features", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_time_axis_within_an_array_is_pointed_out()
    {
        NpyFile.Write(temp["tx.npy"], [Toy.Ramp(800, 200), Toy.Tone(10)]);
        Assert.Contains(
            "like a time axis",
            (string)Cli.Json("info", temp["tx.npy"])["warnings"][0],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_mistyped_path_does_not_exist() => Cli.Run("evaluate", temp["nope"]).ShouldFail(1, "does not exist");

    private string Table(string headings, Func<int, string> row) =>
        temp.Write("table.csv", string.Join('\n', Enumerable.Range(0, 24).Select(row).Prepend(headings)));
}
