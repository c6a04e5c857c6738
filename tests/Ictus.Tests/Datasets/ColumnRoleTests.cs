using Ictus.Datasets;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Datasets;

/// <summary>What the rows and columns of manifests and feature tables are, whatever their headings.</summary>
public class ColumnRoleTests : DatasetTests
{
    private const int Rows = 24;

    // The first 12 rows are of one class.
    private static readonly Dictionary<string, Func<int, double>> Values = new()
    {
        ["sorted"] = i => i / 4,
        ["blocks"] = i => i / 4 * 37 % 11,
        ["shuffled rows"] = i => i * 7 % Rows,
        ["shuffled ids"] = i => (i / 12 * 10) + (i % 3),
        ["label"] = i => i < 12 ? 7 : 3,
        ["times"] = i => i % 12 * 0.5,
        ["count"] = i => (i * i % 7) + (i / 12),
    };

    private readonly List<Diagnostic> diagnostics = [];

    private IEnumerable<string> Guesses => diagnostics.Where(w => w.IsGuess).Select(warning => warning.Code);

    [Theory]
    [InlineData("Anfallsnummer", "sorted")]
    [InlineData("sujeto", "blocks")]
    [InlineData("ligne", "shuffled rows")]
    [InlineData("患者", "shuffled ids")]
    [InlineData("Befund", "label")]
    [InlineData("Zeitpunkt", "times")]
    public void A_column_with_the_values_of_ids_times_or_labels_is_no_feature(string heading, string kind)
    {
        Assert.Equal(["a"], Features(heading, kind).Columns);
        Assert.Contains(DiagnosticCodes.IdColumnsGuessed, Guesses);
    }

    [Theory]
    [InlineData("Spitzen", "count")]
    [InlineData("zero_crossings", "sorted")]
    [InlineData("feature_age", "blocks")]
    public void A_count_or_a_column_that_is_called_a_feature_is_one(string heading, string kind)
    {
        Assert.Equal([heading, "a"], Features(heading, kind).Columns);
        Assert.Empty(diagnostics);
    }

    [Theory]
    [InlineData("seizure_id")]
    [InlineData("clipId")]
    public void An_id_by_its_heading_is_no_feature_and_can_be_the_group(string heading)
    {
        Assert.Equal(["a"], Features(heading, "sorted").Columns);
        Assert.Equal([DiagnosticCodes.GroupColumnUnused], Guesses);

        diagnostics.Clear();
        FeatureTable grouped = Features(heading, "sorted", new ReadOptions { GroupColumn = heading });
        Assert.Equal(6, grouped.Rows.DistinctBy(row => row.Group).Count());
        Assert.Empty(diagnostics);
    }

    [Fact]
    public void A_model_that_was_trained_on_an_id_still_finds_its_column()
    {
        Features("seizure_id", "sorted");

        Assert.Equal(["seizure_id", "a"], FeatureFile.Read(Folder["t.csv"], Options, feature: "a").Columns);
    }

    [Theory]
    [InlineData("Klasse", "Fall")]
    [InlineData("3", "1")]
    public void The_user_names_columns_by_heading_or_number(string label, string group)
    {
        string path = Folder.Write("t.csv", "Fall,a,Klasse,label\nx,1.5,ja,0\ny,2.5,nein,0\n");

        FeatureTable table = FeatureFile.Read(path, new ReadOptions { LabelColumn = label, GroupColumn = group });

        Assert.Equal([("ja", "x"), ("nein", "y")], table.Rows.Select(row => (row.Label, row.Group)));
        Assert.Equal(["a"], table.Columns);
    }

    [Fact]
    public void A_column_that_is_not_there_gets_the_nearest_name_and_none_means_no_groups()
    {
        string path = Folder.Write("t.csv", "patient,a,label\nx,1.5,0\ny,2.5,1\n");
        FeatureTable Read(string group) => FeatureFile.Read(path, new ReadOptions { GroupColumn = group });

        Assert.Contains("Did you mean \"patient\"", Assert.Throws<OptionException>(() => Read("pateint")).Message);
        Assert.All(Read("none").Rows, row => Assert.Null(row.Group));
    }

    [Fact]
    public void A_label_in_full_width_letters_or_with_a_full_stop_is_the_same_label() =>
        Assert.Equal(
            ["rest", "seizure"],
            FeatureFile.Read(Folder.Write("t.csv", "label,std\nrest,1\nrest.,2\nｒｅｓｔ,3\nseizure,4\n")).Classes
        );

    [Fact]
    public void Tables_that_were_joined_with_their_headings_are_one() =>
        Assert.Equal(2, FeatureFile.Read(Folder.Write("t.csv", "label,std\n0,1.5\nlabel,std\n1,2.5\n")).Rows.Count);

    [Theory]
    [InlineData("snr")]
    [InlineData("amplitude")]
    [InlineData("Güte")]
    public void One_number_beside_files_that_exist_is_a_note_unless_the_user_says_otherwise(string heading)
    {
        string path = Manifest($"file,label,{heading}", i => $"{i}.txt,{i % 2},{i}.5");

        Assert.Equal(6, Read(new ReadOptions()).Segments.Count);
        Assert.Equal([DiagnosticCodes.TableKindGuessed], Guesses);
        Assert.Equal(
            InputKind.FeatureTable,
            InputKindDetector.Detect(path, new ReadOptions { TableKind = TableKind.Features })
        );
    }

    [Theory]
    [InlineData("list.csv")]
    [InlineData("")]
    public void A_table_of_features_lists_files_if_the_user_says_so(string name)
    {
        Manifest("file,label,std", i => $"{i}.txt,{i % 2},{i}.5");

        Assert.Equal(["0", "1"], Read(new ReadOptions { TableKind = TableKind.Files }, name).Classes);
        Assert.Empty(Guesses);
    }

    [Theory]
    [InlineData("sub", 3)]
    [InlineData("paciente", 0)]
    public void A_column_of_people_gives_groups_or_a_notice(string heading, int groups)
    {
        Manifest($"file,label,{heading}", i => $"{i}.txt,{i % 2},p{i / 2}");
        int Groups(ReadOptions options) =>
            Read(options).Segments.Select(s => s.Group).OfType<string>().Distinct().Count();

        Assert.Equal(3, Groups(new ReadOptions { GroupColumn = heading }));
        Assert.Empty(diagnostics);
        Assert.Equal(groups, Groups(new ReadOptions()));
        Assert.Equal(groups == 0 ? [DiagnosticCodes.GroupColumnUnused] : [], Guesses);
    }

    [Theory]
    [InlineData("list.csv")]
    [InlineData("")]
    public void A_manifest_in_another_language_is_told_by_its_values(string name)
    {
        Manifest("Zustand,Datei", i => $"{(i % 2 == 0 ? "offen" : "zu")},{i}.txt");

        Assert.Equal("0.txt=offen 1.txt=zu", Summary(Read(new ReadOptions(), name))[..20]);
        Assert.Equal([DiagnosticCodes.LabelColumnGuessed], Guesses);
    }

    [Fact]
    public void Levels_of_folders_count_in_the_paths_of_a_manifest()
    {
        Make("anna/x/a.txt bob/y/a.txt");
        Folder.Write("list.csv", "file,label\n./anna/x/a.txt,0\nbob/y/a.txt,1\n");

        Assert.Equal(["anna", "bob"], Read(new ReadOptions { PatientLevel = 1 }).Segments.Select(s => s.Group));
    }

    [Theory]
    [InlineData("", "4")]
    [InlineData("0,1,2,3\n", "3")]
    [InlineData("eins,zwei,drei,Klasse\n", "Klasse")]
    public void Rows_are_segments_if_the_user_says_so_whatever_the_headings(string headings, string label)
    {
        Folder.Write("list.csv", headings + "1.5,2,3,0\n4,5.5,6,1\n");

        Dataset data = Read(new ReadOptions { TableKind = TableKind.Segments, LabelColumn = label });

        Assert.Equal(["0", "1"], data.Segments.Select(segment => segment.Label));
        Assert.Equal([4, 5.5, 6], FirstChannel(data.Segments[1]));
        Assert.Empty(diagnostics);
    }

    private FeatureTable Features(string heading, string kind, ReadOptions options = null)
    {
        string text = $"{heading},label,a\n" + Lines(Rows, i => $"{Values[kind](i)},{i / 12},{Math.Sin(i * i):F3}");
        return FeatureFile.Read(
            Folder.Write("t.csv", text),
            (options ?? new ReadOptions()) with
            {
                OnDiagnostic = diagnostics.Add,
            }
        );
    }

    private string Manifest(string headings, Func<int, FormattableString> row)
    {
        Make("0.txt 1.txt 2.txt 3.txt 4.txt 5.txt");
        return Folder.Write("list.csv", $"{headings}\n{Lines(6, row)}");
    }

    private Dataset Read(ReadOptions options, string name = "list.csv") =>
        DatasetFolder.Open(Path.Combine(Folder.Root, name), options with { OnDiagnostic = diagnostics.Add });
}
