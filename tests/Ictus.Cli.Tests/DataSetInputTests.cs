using System.IO.Compression;
using Ictus.Formats;

namespace Ictus.Cli.Tests;

/// <summary>Which samples of which files the commands take from folders, zips and manifests.</summary>
public sealed class DataSetInputTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("a.edf")]
    [InlineData("a.txt")]
    [InlineData("deep")]
    public void A_manifest_gives_parts_whose_windows_are_timed_from_the_file(string name)
    {
        Array.ForEach(["a.edf", "inner/deep.edf"], file => temp.Edf(file, Toy.Ramp(600, 10, "C3")));
        temp.Text("a.txt", Toy.Ramp(600, 10));
        string list = temp.Write("list.csv", $"file,label,rate,start,end\n{name},rest,10,0,10\n{name},fit,10,50,60\n");

        Assert.Equal(["rest 0 49.5", "fit 50 549.5"], Means(list));
        Assert.Equal(["rest 0 24.5", "rest 5 74.5", "fit 50 524.5", "fit 55 574.5"], Means(list, "--window", "5"));
        Assert.Equal(["rest 2 24.5", "fit 52 524.5"], Means(list, "--from", "2", "--to", "3"));
        Assert.Equal(["rest 0 2", "fit 50 502"], Means(list, "--samples", "1:4"));
    }

    [Fact]
    public void A_file_on_disk_does_not_stand_in_for_an_entry_of_a_zip_or_for_a_row()
    {
        Array.ForEach(["set/rest/a.edf", "set/seizure/a.edf"], file => temp.Edf(file, Toy.Ramp(10, 10, "C3")));
        string zip = Zip("set"),
            rows = temp.Write("rows.csv", "id,label,x1,x2,x3,x4,x5,x6,x7,x8\nset/rest/a.edf,rest,7,7,7,7,7,7,7,7\n");
        temp.Edf("set/rest/a.edf", Toy.Ramp(100, 10, "C3"));

        Assert.Equal(["rest  4.5", "seizure  4.5"], Means(zip));
        Assert.Equal(["rest  7"], Means(rows, "--rate", "10"));
    }

    [Theory]
    [InlineData("within")]
    [InlineData("events")]
    [InlineData("summary")]
    public void Annotated_recordings_keep_their_seizures_and_patients_in_zips(string marks)
    {
        foreach (string patient in (string[])["p1", "p2"])
        {
            EdfFile.Write(
                temp[$"set/{patient}/a.edf"],
                [Toy.Ramp(40, 10, "C3")],
                annotations: marks == "within" ? [new(2, 2, "Seizure")] : []
            );
            temp.Write(
                $"set/{patient}/"
                    + marks switch
                    {
                        "events" => "a_events.tsv",
                        "summary" => "a-summary.txt",
                        _ => "README",
                    },
                marks == "events"
                    ? "onset\tduration\teventType\n2\t2\tsz\n"
                    : "File Name: a.edf\nNumber of Seizures in File: 1\nSeizure Start Time: 2 seconds\nSeizure End Time: 4 seconds\n"
            );
            File.Move(Zip($"set/{patient}"), temp[$"zips/{patient}.zip"]);
        }

        string zip = Zip("set");
        Directory.Delete(temp["set"], recursive: true);

        Assert.All([zip, temp["zips"]], path =>
        {
            Assert.Equal(
                ["background 0 9.5", "seizure 2 29.5", "background 0 9.5", "seizure 2 29.5"],
                Means(path, "--window", "2")
            );
            Assert.Equal(2, AnnotatedFolder.Open(path).DistinctBy(recording => recording.Patient).Count());
        });
    }

    [Theory]
    [InlineData("set", "set/rest/a.csv")]
    [InlineData("set", "set/loose.csv")]
    [InlineData("list.csv", "set/rest/a.csv")]
    [InlineData("listed", "listed/list.csv")]
    public void No_output_replaces_a_file_of_the_input_that_gives_no_row(string input, string output)
    {
        Array.ForEach(["set/rest/a.csv", "set/seizure/a.csv", "set/loose.csv", "listed/a.csv"], file =>
            temp.Write(file, "1\n2\n")
        );
        temp.Write("list.csv", "file,label\nset/rest/a.csv,rest\nset/seizure/a.csv,seizure\n");
        temp.Write("listed/list.csv", "file,label\na.csv,seizure\n");

        Assert.All(["features", "train"], verb =>
            Cli.Run(verb, temp[input], "--classes", "seizure", "--features", "mean", "-o", temp[output])
                .ShouldFail(2, "would replace")
        );
    }

    [Fact]
    public void The_results_of_an_earlier_run_within_the_input_can_be_replaced()
    {
        string set = temp.Rhythms();
        for (int run = 0; run < 2; run++)
        {
            Cli.Succeed("train", set, "--rate", "200", "--features", "std", "-o", temp["set/model.json"]);
            Cli.Succeed("features", set, "--features", "mean", "-o", temp["set/table.csv"]);
            Assert.DoesNotContain(
                "lists the data set",
                Cli.Succeed(
                    "classify",
                    set,
                    "--rate",
                    "200",
                    "--model",
                    temp["set/model.json"],
                    "-o",
                    temp["set/labels.csv"]
                ).Error,
                StringComparison.Ordinal
            );
        }
    }

    [Theory]
    [InlineData("set", "set/rest/table.csv")]
    [InlineData("set", "set/out/table.csv")]
    [InlineData("rows", "rows/table.csv")]
    public void The_results_of_an_earlier_run_are_no_segment_wherever_they_lie(string input, string output)
    {
        Array.ForEach(["set/rest/a.csv", "set/seizure/a.csv"], file => temp.Write(file, "1\n2\n"));
        temp.Write("rows/data.csv", "X1,X2,X3,X4,X5,X6,X7,X8,y\n1,2,3,4,5,6,7,8,0\n2,3,4,5,6,7,8,9,1\n");
        for (int run = 0; run < 2; run++)
        {
            Assert.Equal(
                2,
                (int)
                    Cli.Json("features", temp[input], "--rate", "10", "--features", "mean", "-o", temp[output])[
                        "rowCount"
                    ]
            );
        }
    }

    [Fact]
    public void A_table_of_the_user_within_the_input_is_not_replaced_though_it_holds_features()
    {
        Array.ForEach(["set/rest/a.csv", "set/seizure/a.csv"], file => temp.Write(file, "1\n2\n"));
        string table = temp.Write("set/mine.csv", "file,label,patient,rms\nrest/a.csv,rest,p1,2\n");
        Cli.Run("features", temp["set"], "--features", "mean", "-o", table).ShouldFail(2, "would replace");
    }

    [Fact]
    public void A_file_without_the_channel_fails_only_its_own_shard()
    {
        temp.Edf("set/a.edf", Toy.Ramp(40, 10, "C3"));
        temp.Edf("set/b.edf", Toy.Ramp(40, 10, "Cz"));
        Cli Shard(int i) =>
            Cli.Run(
                "features",
                temp["set"],
                "--window",
                "2",
                "--features",
                "mean",
                "--channel",
                "Cz",
                "--shard",
                $"{i}/2",
                "-o",
                temp[$"{i}.csv"]
            );

        Shard(0).ShouldFail(1, "a.edf");
        Assert.Equal(0, Shard(1).ExitCode);
        Assert.Empty(Files.Columns(temp["0.csv"])["mean"]);
        Assert.Equal([9.5, 29.5], Files.Columns(temp["1.csv"])["mean"].Numbers());
    }

    [Fact]
    public void Recordings_in_other_formats_count_beside_edf_files_and_tables_and_copies_do_not()
    {
        string[] recordings = ["a_eeg.edf", "b_eeg.csv", "c_eeg.vhdr", "d.fif", "e.set"];
        string[] others =
        [
            "a_eeg.vhdr",
            "a_eeg.csv",
            "b_eeg.fif",
            "c_eeg.vmrk",
            "c_eeg.eeg",
            "a_channels.tsv",
            "ages.csv",
            "marks.mat",
            "sourcedata/a.vhdr",
        ];
        Array.ForEach([.. recordings, .. others], name => temp.Write(name, "1\n"));

        Assert.Equal(recordings, RecordingFiles.Under(temp.Root).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("info")]
    [InlineData("features")]
    [InlineData("evaluate")]
    public void A_link_to_nothing_is_called_so(string verb)
    {
        // On Windows, making a link takes a privilege.
        if (!OperatingSystem.IsWindows())
        {
            Cli.Run(verb, File.CreateSymbolicLink(temp["a.edf"], "nowhere").FullName)
                .ShouldFail(1, "is a link to \"nowhere\", which is not there");
        }
    }

    private static IEnumerable<string> Means(string input, params string[] flags) =>
        Cli.Json(["features", input, "--features", "mean", .. flags])["rows"]
            .AsArray()
            .Select(row => $"{row["label"]} {row["start"]} {row["values"][0]}");

    private string Zip(string folder)
    {
        ZipFile.CreateFromDirectory(
            temp[folder],
            temp[folder + ".zip"],
            CompressionLevel.Fastest,
            includeBaseDirectory: true
        );
        return temp[folder + ".zip"];
    }
}
