using Ictus.Datasets;
using Ictus.Features;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Tests.Studies;

/// <summary>What the commands do with their input, done through the public API alone.</summary>
public sealed class InputWorkflowTests : IDisposable
{
    private static readonly Recipe Means = new() { Blocks = [new FeatureBlock(null, [Feature.Named("mean")])] };

    private readonly TempFolder folder = new();
    private readonly List<Diagnostic> warnings = [];

    private InputOptions Options =>
        new()
        {
            Reading = new ReadOptions { RateHz = 10, OnDiagnostic = warnings.Add },
        };

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Windows_of_an_excerpt_hold_its_samples_after_the_file_is_closed()
    {
        string path = WriteSamples("ramp.txt", Enumerable.Range(0, 100));
        var excerpt = new Excerpt { FromSeconds = 2, ToSeconds = 7 };
        var source = SegmentSource.Open(path, Options with { Excerpt = excerpt, Window = new SlidingWindow(2, 2) });

        Segment[] windows = [.. source.Read()];

        Assert.Equal([new Interval(2, 4), new Interval(4, 6)], windows.Select(window => window.Window));
        Assert.Equal(Enumerable.Range(40, 20).Select(i => (double)i), windows[1].Read()[0].Samples.ToArray());
    }

    [Fact]
    public void Annotated_recordings_become_windows_labelled_by_their_seizures_and_grouped_by_patient()
    {
        foreach (string patient in new[] { "anna", "ben" })
        {
            EdfFile.Write(folder[$"{patient}/night.edf"], [Toy.Ramp(160, 10, "C3")]);
            folder.Write($"{patient}/night_events.tsv", "onset\tduration\teventType\n4\t4\tsz\n");
        }

        FeatureTable table = LabelledData.Open(folder.Root, Options).Extract(Means).Table;

        string[] labels = ["background", "seizure", "background", "background"];
        Assert.Equal([.. labels, .. labels], table.Rows.Select(row => row.Label));
        Assert.Equal(["anna", "ben"], table.Rows.Select(row => row.Group).Distinct());
        Assert.Equal("window", warnings.Single(warning => warning.Code == DiagnosticCodes.DefaultWindow).Option);
    }

    [Fact]
    public void A_bad_file_stops_extraction_and_the_error_names_the_option_that_skips_it()
    {
        string set = WriteClasses();
        string bad = folder.Write("set/low/bad.txt", "");

        var error = Assert.Throws<InputException>(() => LabelledData.Open(set, Options).Extract(Means));

        Assert.Equal(bad, error.Diagnostic.Path);
        Assert.Equal("skip-bad", error.Diagnostic.Option);
        Assert.DoesNotContain(" --", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_error_that_another_option_settles_does_not_suggest_skipping()
    {
        InputOptions options = Options with { Window = new SlidingWindow(60, 60) };

        var error = Assert.Throws<InputException>(() => LabelledData.Open(WriteClasses(), options).Extract(Means));

        Assert.Equal((DiagnosticCodes.TooShort, "window"), (error.Diagnostic.Code, error.Diagnostic.Option));
        Assert.DoesNotContain("SkipBad", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_skipped_file_is_named_in_a_warning_and_the_rest_is_used()
    {
        string set = WriteClasses();
        string bad = folder.Write("set/low/bad.txt", "");

        FeatureTable table = LabelledData.Open(set, Options with { SkipBad = true }).Extract(Means).Table;

        Assert.Equal(12, table.Rows.Count);
        Assert.Equal(bad, warnings.Single(warning => warning.Code == DiagnosticCodes.BadSegmentSkipped).Path);
    }

    [Fact]
    public void A_subset_has_the_columns_of_the_whole_even_if_it_is_empty()
    {
        var whole = SegmentSource.Open(WriteClasses(), Options);

        using LazyFeatureTable last = whole.Subset([whole.Files[^1]]).StreamFeatures(Means);
        using LazyFeatureTable none = whole.Subset([]).StreamFeatures(Means);

        Assert.Equal(["mean"], none.Columns);
        Assert.Empty(none.Read());
        Assert.Equal(6.5, Assert.Single(last.Read()).Values.Span[0], 12);
    }

    [Fact]
    public void A_trained_model_classifies_a_folder_and_reports_its_bad_file()
    {
        Model model = LabelledData.Open(WriteClasses(), Options).Extract(Means).Train();
        string high = WriteSamples("new/a.txt", [102, 103, 104, 105]);
        string empty = folder.Write("new/b.txt", "");
        string low = WriteSamples("new/c.txt", [2, 3, 4, 5]);
        var bad = new List<string>();

        var input = ModelInput.Open(model, folder["new"], Options with { OnBad = (name, _) => bad.Add(name) });

        Assert.Equal([(high, "high"), (low, "low")], input.Classify().Select(result => (result.Name, result.Label)));
        Assert.Equal([empty], bad);
        Assert.Contains(empty, input.Paths);
    }

    [Fact]
    public void Columns_of_a_table_are_chosen_by_their_feature_in_every_channel()
    {
        string path = folder.Write("table.csv", "label,C3_mean,C3_std,C4_mean\na,1,2,3\nb,4,5,6\n");

        FeatureTable table = LabelledData.Open(path).WithColumns("mean").Extract(Means).Table;

        Assert.Equal(["C3_mean", "C4_mean"], table.Columns);
        Assert.Equal([4.0, 6.0], table.Rows[1].Values.ToArray());
    }

    [Fact]
    public void An_excerpt_that_ends_before_it_starts_is_refused_on_opening()
    {
        InputOptions options = Options with
        {
            Excerpt = new Excerpt { FromSeconds = 5, ToSeconds = 1 },
        };

        var error = Assert.Throws<OptionException>(() => SegmentSource.Open(WriteClasses(), options));

        Assert.Equal("to", error.Diagnostic.Option);
    }

    private string WriteSamples(string name, IEnumerable<int> samples) =>
        folder.Write(name, string.Join('\n', samples));

    /// <summary>Six ramps of four samples in each class, which start at 0 to 5 and at 100 to 105.</summary>
    private string WriteClasses()
    {
        for (int i = 0; i < 6; i++)
        {
            WriteSamples($"set/low/{i}.txt", Enumerable.Range(i, 4));
            WriteSamples($"set/high/{i}.txt", Enumerable.Range(100 + i, 4));
        }

        return folder["set"];
    }
}
