using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Tests.Studies;

public sealed class SearchTests : IDisposable
{
    private readonly TempFolder temp = new();
    private readonly List<Diagnostic> warnings = [];

    private RunOptions Run => new() { Threads = 1, OnDiagnostic = warnings.Add };

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_recording_is_open_in_both_callbacks_and_its_events_are_written_between_them()
    {
        Recording open = null;
        var seen = new List<(int Signals, bool IsWritten)>();
        void Look() => seen.Add((open.ReadAll().Count(signal => signal.Label.Length > 0), File.Exists(temp["a.tsv"])));
        var options = new SearchOptions
        {
            OnSearched = searched =>
            {
                open = searched.Recording;
                Look();
            },
            OnFinished = _ => Look(),
        };

        Search.InFile(Record("a.edf"), temp["a.tsv"], options);
        Assert.Equal([(3, false), (3, true)], seen);
    }

    [Fact]
    public void A_bad_recording_has_an_error_with_its_path_and_the_others_are_resumed()
    {
        Record("in/a.edf");
        string bad = temp.Write("in/b.edf", "0       not an EDF");
        Assert.False(SearchFolder()[0].IsResumed);

        IReadOnlyList<SearchResult> results = SearchFolder();
        Assert.True(results[0].IsResumed);
        Assert.Equal(10, results[0].Summary.DurationSeconds);
        Assert.Equal(bad, results[1].Error.Path);
        Assert.Null(results[1].Summary);
        Assert.False(SearchFolder(new SearchOptions { SearchAgain = name => name == "a.edf" })[0].IsResumed);
    }

    [Fact]
    public void An_edited_event_file_is_kept_with_a_warning_that_names_the_option()
    {
        Record("in/a.edf");
        string events = SearchFolder()[0].EventsPath;
        EventFile.Write(events, new SeizureList([new Seizure(1, 2)], 10));

        Assert.True(SearchFolder(new SearchOptions { SearchAgain = _ => true })[0].IsResumed);
        Diagnostic warning = Assert.Single(warnings, warning => warning.Code == DiagnosticCodes.EventsEdited);
        Assert.Equal((events, "force"), (warning.Path, warning.Option));
        Assert.Contains("SearchOptions.Force", warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Events_never_replace_their_recording()
    {
        string path = Record("a.edf");
        var refusal = Assert.Throws<OptionException>(() => Search.InFile(path, path));
        Assert.Equal(DiagnosticCodes.WouldOverwrite, refusal.Diagnostic.Code);
    }

    [Theory]
    [InlineData(null, true, true)]
    [InlineData(1.0, true, true)]
    [InlineData(0.9, false, false)]
    public void The_confidence_tells_whose_marks_these_are(double? confidence, bool areShown, bool areProtected)
    {
        string path = Record("a.edf");
        EventFile.Write(temp["a_events.tsv"], new SeizureList([new Seizure(1, 2) { Confidence = confidence }], 10));
        SeizureList marks = null;
        var options = new SearchOptions { FindMarks = true, OnSearched = searched => marks = searched.Marks };

        Search.InFile(path, options: options);
        Exception refusal = Xunit.Record.Exception(() => Search.InFile(path, temp["a_events.tsv"]));
        Assert.Equal(areShown, marks is not null);
        Assert.Equal(areProtected, refusal is OptionException);
    }

    [Fact]
    public void Shares_do_not_depend_on_the_order_in_which_files_are_listed()
    {
        (string Name, long Bytes)[] files = [("a", 7), ("b", 7), ("c", 9), ("d", 1), ("e", 4)];
        static string Share(int index, (string Name, long Bytes)[] listed)
        {
            var taken = new Shard(index, 2).Take(listed, file => file.Name, file => file.Bytes);
            return string.Concat(taken.Select(file => file.Name).Order());
        }

        Assert.All([files, files.Reverse().ToArray()], listed =>
            Assert.Equal(("cde", "ab"), (Share(0, listed), Share(1, listed)))
        );
        Assert.Throws<OptionException>(() => new Shard(2, 2));
    }

    private IReadOnlyList<SearchResult> SearchFolder(SearchOptions options = null) =>
        Search.InFolder(temp["in"], temp["out"], options, Run);

    private string Record(string name)
    {
        EdfFile.Write(temp[name], [.. SyntheticEeg.Generate(10, null, 0, rateHz: 100).Skip(5).Take(3)]);
        return temp[name];
    }
}
