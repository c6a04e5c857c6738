using Ictus.Datasets;
using Ictus.Features;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Tests.Datasets;

/// <summary>Strictness, preparation and unlabelled time, on the way from files to segments.</summary>
public class SourceMeaningTests : DatasetTests
{
    private static readonly Recipe Means = new() { Blocks = [new(null, [Feature.Named("mean")])] };

    [Fact]
    public void Strict_options_make_an_error_of_a_guess_with_its_code_and_option()
    {
        Make("set/anna/open/a.txt set/anna/closed/a.txt set/bob/open/a.txt set/bob/closed/a.txt");
        string recording = Folder.Write("a.txt", "# fs = 500\n# original fs = 1000\n1.5\n2\n");
        var strict = new ReadOptions { Strict = true };

        Diagnostic ofFolder = Assert.Throws<InputException>(() => DatasetFolder.Open(Folder["set"], strict)).Diagnostic;
        Diagnostic ofFile = Assert.Throws<InputException>(() => EegFile.Open(recording, strict)).Diagnostic;

        Assert.Equal((DiagnosticCodes.ClassLevelGuessed, "class-level"), (ofFolder.Code, ofFolder.Option));
        Assert.Equal((DiagnosticCodes.RateNoteGuessed, "rate"), (ofFile.Code, ofFile.Option));
        Assert.Equal(
            2,
            DatasetFolder.Open(Folder["set"], strict with { ClassLevel = 2, PatientLevel = 1 }).Classes.Count
        );
    }

    [Fact]
    public void Windows_after_an_onset_without_an_end_are_never_background()
    {
        Annotation[] notes = [new(2, 2, "Seizure"), new(200, null, "Seizure onset")];
        EdfFile.Write(Folder["set/p1/a.edf"], [Toy.Ramp(2040, 10, "C3")], annotations: notes);
        var options = new InputOptions { Window = new SlidingWindow(2, 2), Reading = Options };

        string[] labels = [.. SegmentSource.Open(Folder["set"], options).Read().Select(window => window.Label)];
        FeatureTable learnt = LabelledData.Open(Folder["set"], options).Extract(Means).Table;

        Assert.Equal(["background", "seizure"], labels[..2]);
        Assert.Equal(["background", "", ""], labels[^3..]);
        Assert.Equal(labels[..^2], learnt.Rows.Select(row => row.Label));
        Formats.Opening.HasWarning(Warnings, "2 of its 102 windows were left out");
    }

    [Fact]
    public void A_recipe_s_filter_acts_on_the_recording_before_it_is_cut()
    {
        EdfFile.Write(Folder["a.edf"], [Toy.Tone(3, 50, noise: 10, label: "C3")]);
        var filter = new Preparation { HighPassHz = 1 };
        var options = new InputOptions { Window = new SlidingWindow(0.5, 0.5) };
        double[] MeansOf(InputOptions input, Recipe recipe)
        {
            using LazyFeatureTable rows = SegmentSource.Open(Folder["a.edf"], input).StreamFeatures(recipe);
            return [.. rows.ToTable().Rows.Select(row => row.Values.Span[0])];
        }

        double[] byRecipe = MeansOf(options, Means with { Preparation = filter });

        Assert.Equal(MeansOf(options with { Reading = new ReadOptions { Preparation = filter } }, Means), byRecipe);
        Assert.NotEqual(MeansOf(options, Means), byRecipe);
    }

    [Fact]
    public void Windows_are_cut_from_a_pair_that_is_not_stored()
    {
        Folder.Write("a.csv", "# fs = 2\nF7,T7\n5.5,1\n7,2\n1,1\n4,2\n");
        var options = new InputOptions
        {
            Window = new SlidingWindow(1, 1),
            Excerpt = new() { Channels = ["F7-T7"] },
        };

        Assert.Equal([4.5, 5, 0, 2], SegmentSource.Open(Folder["a.csv"], options).Read().SelectMany(FirstChannel));
    }
}
