using System.IO.Compression;
using System.Text;
using Ictus.Datasets;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Datasets;

/// <summary>Which folders are classes and which are patients, and which class is positive.</summary>
public class FolderRoleTests : DatasetTests
{
    private readonly List<Diagnostic> diagnostics = [];

    private IEnumerable<string> Guesses => diagnostics.Where(w => w.IsGuess).Select(warning => warning.Option);

    [Theory]
    [InlineData("anna,bob,carl/ses1,ses2/normal,seizure", "normal seizure", "anna bob carl", "patient-level")]
    [InlineData("Jörg,Ute/Sitzung 1,Sitzung 2/Ruhe,Anfall", "Ruhe Anfall", "Jörg Ute", "patient-level")]
    [InlineData("anna,bob/open,closed", "closed open", "anna bob", "class-level")]
    [InlineData("anna,bob,carl/morning,evening/open,closed", "closed open", "anna bob carl", "class-level")]
    [InlineData("offen,zu/anna,bob,carl,dora", "offen zu", "anna bob carl dora", "class-level")]
    [InlineData("Proband1,Proband2/0,1", "0 1", "Proband1 Proband2", "class-level")]
    [InlineData("sub-01,sub-02/open,closed,asleep", "asleep closed open", "sub-01 sub-02", "class-level")]
    [InlineData("north,south/p1,p2/rest,seizure", "rest seizure", "p1 p2", "")]
    [InlineData("training_set,test_set/normal,seizure", "normal seizure", "", "")]
    [InlineData("apprentissage,test/repos,crise", "repos crise", "", "")]
    public void Levels_are_told_by_what_their_names_say_and_how_they_repeat(
        string levels,
        string classes,
        string patients,
        string option
    )
    {
        MakeAll(levels);

        Dataset data = Read(new ReadOptions());

        Assert.Equal(classes, string.Join(' ', data.Classes));
        Assert.Equal(patients, PatientsOf(data));
        Assert.Equal(option.Length == 0 ? [] : [option], Guesses);
    }

    [Fact]
    public void People_who_each_have_one_class_are_not_the_classes()
    {
        Make("anna/open/a.txt bob/closed/a.txt carl/open/a.txt dora/closed/a.txt");

        Assert.Equal(["closed", "open"], Read(new ReadOptions()).Classes);
        Assert.Equal(["class-level"], Guesses);
    }

    [Fact]
    public void Two_levels_that_nothing_tells_apart_are_a_guess()
    {
        Make("anna/open/a.txt bob/closed/a.txt");

        Read(new ReadOptions());

        Assert.Equal(["class-level"], Guesses);
    }

    [Theory]
    [InlineData(1, 3, "anna bob", "closed open")]
    [InlineData(3, 2, "closed open", "a b")]
    [InlineData(3, 0, "closed open", "")]
    public void The_levels_that_the_user_gives_leave_nothing_to_guess(
        int level,
        int patientLevel,
        string classes,
        string patients
    )
    {
        MakeAll("anna,bob/a,b/open,closed");

        Dataset data = Read(
            new ReadOptions
            {
                ClassLevel = level,
                PatientLevel = patientLevel,
                Strict = true,
            }
        );

        Assert.Equal((classes, patients), (string.Join(' ', data.Classes), PatientsOf(data)));
        Assert.Empty(diagnostics);
    }

    [Theory]
    [InlineData(3, null, "Level 1 has anna, bob. Level 2 has closed, open.")]
    [InlineData(2, 2, "the same level")]
    public void A_level_that_cannot_be_is_refused(int level, int? patientLevel, string cause)
    {
        MakeAll("anna,bob/open,closed");
        var options = new ReadOptions { ClassLevel = level, PatientLevel = patientLevel };

        Assert.Contains(cause, Assert.Throws<OptionException>(() => Read(options)).Message);
    }

    [Theory]
    [InlineData("rest ")]
    [InlineData("rest\u00a0")]
    [InlineData("\u200brest")]
    public void What_cannot_be_seen_in_a_name_makes_no_class_of_its_own(string other)
    {
        Folder.Write(
            "set.zip",
            Formats.Typed.Zip(("rest/a.txt", Samples), ($"{other}/b.txt", Samples), ("seizure/c.txt", Samples))
        );

        Assert.Equal(["rest", "seizure"], Open("set.zip").Classes);
    }

    [Theory]
    [InlineData("No Epilepsy", "Epilepsy", false)]
    [InlineData("normal", "nonconvulsive_seizure", false)]
    [InlineData("sleep", "non-motor seizure", false)]
    [InlineData("no clinical seizure", "nocturnal seizure", false)]
    [InlineData("normal", "anormal", false)]
    [InlineData("kein Anfall", "Anfall", false)]
    [InlineData("bez napadu", "napad", true)]
    [InlineData("无癫痫", "癫痫", true)]
    [InlineData("left", "right", true)]
    public void The_positive_class_is_last_and_is_a_guess_if_the_names_do_not_say(
        string negative,
        string positive,
        bool isGuess
    )
    {
        Assert.Equal([negative, positive], ClassLabels.InOrder([positive, negative]));
        Assert.Equal([negative, positive], ClassLabels.InOrder([negative, positive]));

        ClassLabels.WarnOfGuessedOrder([negative, positive], new ReadOptions { OnDiagnostic = diagnostics.Add });
        Assert.Equal(isGuess ? ["classes"] : [], Guesses);
    }

    [Theory]
    [InlineData("split/train,test/anna,bob", "anna bob", false)]
    [InlineData("seizure,normal/anna,bob", "anna bob", true)]
    [InlineData("north,south/patient1,patient2", "patient1 patient2", false)]
    [InlineData("anna,bob/night1,night2", "anna bob", false)]
    [InlineData("anna,bob/lundi,mardi", "anna bob", true)]
    public void The_patients_of_whole_recordings_are_neither_splits_nor_classes(
        string levels,
        string patients,
        bool isGuess
    )
    {
        string[] found = Patients.Of([.. PathsOf(levels)], level: null, diagnostics.Add);

        Assert.Equal(patients, string.Join(' ', found.Distinct()));
        Assert.Equal(isGuess ? ["patient-level"] : [], Guesses);
    }

    [Fact]
    public void The_level_that_the_user_gives_comes_before_the_names_of_recordings()
    {
        Assert.Equal(
            ["anna", "bob"],
            Patients.Of(["a/anna/chb01_01.edf", "a/bob/chb01_02.edf"], level: 2, diagnostics.Add)
        );
        Assert.Empty(diagnostics);
    }

    [Theory]
    [InlineData(936, "发作 间期 前期", true)]
    [InlineData(932, "発作 表示 ふつう", true)]
    [InlineData(866, "приступ покой сон", true)]
    [InlineData(850, "Anfälle Anfülle früh", true)]
    [InlineData(949, "발작 정상 수면", false)]
    public void Names_in_a_code_page_stay_distinct_in_a_zip(int codePage, string names, bool isGuessedRight)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage);
        using (ZipArchive zip = ZipFile.Open(Folder["set.zip"], ZipArchiveMode.Create, encoding))
        {
            foreach (string name in names.Split(' '))
            {
                using Stream entry = zip.CreateEntry($"{name}/a.txt").Open();
                entry.Write("1\n2\n"u8);
            }
        }

        string[] expected = [.. names.Split(' ').Order(StringComparer.Ordinal)];
        string[] Classes(ReadOptions options) => [.. Read(options, "set.zip").Classes.Order(StringComparer.Ordinal)];

        Assert.Equal(expected, Classes(new ReadOptions { TextEncoding = encoding }));
        Assert.Empty(diagnostics);
        string[] guessed = Classes(new ReadOptions());
        Assert.Equal((3, isGuessedRight), (guessed.Length, guessed.SequenceEqual(expected)));
        Assert.Equal(["encoding"], Guesses);
    }

    // "a,b/c" gives a/c and b/c, each with a file.
    private static IEnumerable<string> PathsOf(string levels) =>
        levels
            .Split('/')
            .Aggregate(Enumerable.Repeat("", 1), (paths, level) =>
                paths.SelectMany(_ => level.Split(','), (path, name) => $"{path}{name}/")
            )
            .Select(folder => folder + "a.txt");

    private static string PatientsOf(Dataset data) =>
        string.Join(' ', data.Segments.Select(s => s.Group).OfType<string>().Distinct().Order(StringComparer.Ordinal));

    private void MakeAll(string levels) => PathsOf(levels).ToList().ForEach(path => Folder.Write(path, Samples));

    private Dataset Read(ReadOptions options, string name = "") =>
        DatasetFolder.Open(Path.Combine(Folder.Root, name), options with { OnDiagnostic = diagnostics.Add });
}
