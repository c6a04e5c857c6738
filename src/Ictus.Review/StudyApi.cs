using System.Collections.Concurrent;
using System.Net;
using System.Text.Json.Nodes;
using Ictus.Decomposition;
using Ictus.Formats;
using Ictus.Reports;
using Ictus.Reports.Review;
using Ictus.Review.Http;
using Ictus.Studies;

namespace Ictus.Review;

/// <summary>
/// Answers the review page; its module server-source.js asks. A request names a recording by its place in the study's
/// list, and never by a path.
/// </summary>
internal sealed class StudyApi : IDisposable
{
    private static readonly string[] Methods = ["emd", "vmd", "ewt"];

    private readonly string name;
    private readonly StudyRecording[] recordings;
    private readonly ReviewOptions options;
    private readonly CancellationTokenSource stopping;
    private readonly RunOptions run;
    private readonly RecordingCache cache;
    private readonly ScoreSource scores;

    public StudyApi(string input, StudyRecording[] recordings, ReviewOptions options, RunOptions run)
    {
        name = Wording.FileName(Path.GetFullPath(input));
        this.recordings = recordings;
        this.options = options;
        stopping = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        this.run = run with { Progress = null, Cancellation = stopping.Token };
        cache = new RecordingCache(options.Search.Reading);
        scores = new ScoreSource(options.Search, this.run);
    }

    public HttpResponse Answer(string route, HttpRequest request)
    {
        try
        {
            return Route(route, request);
        }
        catch (Exception exception) when (exception is not HttpException)
        {
            // Whatever went wrong with one file, the page says so, and the others can still be reviewed.
            return HttpResponse.Error(HttpStatusCode.UnprocessableContent, Describe(exception));
        }
    }

    public void Dispose()
    {
        stopping.Cancel();
        cache.Dispose();
    }

    private static JsonObject ToJson(StoredReview stored) =>
        new() { ["review"] = ReviewJson.ToJson(stored.Review!), ["revision"] = stored.Revision };

    private static HttpResponse Save(OpenRecording open, HttpRequest request)
    {
        RecordingReview sent = ReviewJson.Parse(request.Body);
        StoredReview stored = open.LoadReview();
        if (sent.DurationSeconds != stored.Review!.DurationSeconds)
        {
            throw new HttpException(HttpStatusCode.BadRequest, "The review is of a recording of another length.");
        }

        RecordingReview review = stored.Review with { Events = sent.Events };
        if (open.Entry.Store.Save(review, request.Text("revision")) is not { } revision)
        {
            return HttpResponse.Json(ToJson(open.LoadReview()), HttpStatusCode.Conflict);
        }

        return HttpResponse.Json(ToJson(new StoredReview(review, revision)));
    }

    private static Decomposer MethodOf(HttpRequest request)
    {
        string method = request.Text("method");
        if (!Methods.Contains(method))
        {
            throw new HttpException(HttpStatusCode.BadRequest, "The method must be emd, vmd or ewt.");
        }

        return Decomposer.Named(method);
    }

    private HttpResponse Route(string route, HttpRequest request)
    {
        StudyRecording Entry() => recordings[request.Index("recording", recordings.Length)];
        HttpResponse Use(Func<OpenRecording, HttpResponse> answer) => cache.Use(Entry(), answer);
        HttpResponse Json(Func<OpenRecording, JsonNode?> answer) => Use(open => HttpResponse.Json(answer(open)));

        return (request.Method, route) switch
        {
            ("GET", "") => HttpResponse.Html(Page()),
            ("GET", "study") => HttpResponse.Json(Study()),
            ("GET", "overview") => Json(open => open.Overview(Describe)),
            ("POST", "search") => HttpResponse.Json(Search(Entry())),
            ("GET", "review") => Json(open => ToJson(open.LoadReview())),
            ("PUT", "review") => Use(open => Save(open, request)),
            ("GET", "traces") => Use(open => HttpResponse.Bytes(new PageRequest(request, open).ReadTraces())),
            ("GET", "modes") => Json(open => new PageRequest(request, open).Decompose(MethodOf(request), run)),
            ("GET", "scores") => Json(open => scores.Find(open, request.Text("maySearch") == "true")),
            ("GET", "tile") => Json(open => open.Spectrograms.Tile(request.Index("tile", open.Spectrograms.TileCount))),
            _ => HttpResponse.Error(HttpStatusCode.NotFound, "The study has nothing at this address."),
        };
    }

    private string Page() =>
        ReviewFrontEnd
            .Compose(name, "Research software, not a medical device.", recipe: null, isServed: true)
            .ToHtml(new PageOptions())
            .ToString();

    private JsonObject Study()
    {
        var entries = new JsonObject[recordings.Length];
        run.For(entries.Length, index => entries[index] = Progress(recordings[index]));
        return new JsonObject
        {
            ["name"] = name,
            ["reviewer"] = options.Reviewer,
            ["login"] = Environment.UserName,
            ["isBlind"] = options.Blind,
            ["recordings"] = ReviewData.List(entries, entry => entry),
        };
    }

    private JsonObject Progress(StudyRecording entry)
    {
        var json = new JsonObject { ["name"] = entry.Name };
        var progress = new ReviewProgress(IsSearched: false, IsReviewed: false, []);
        try
        {
            progress = entry.ReadProgress();
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            json["problem"] = Describe(exception);
        }

        json["isSearched"] = progress.IsSearched;
        json["isReviewed"] = progress.IsReviewed;
        json["counts"] = ReviewData.List(
            progress.Events.CountBy(one => (one.Origin, one.Verdict)),
            count => new JsonObject
            {
                ["origin"] = JsonValues.NameOf(count.Key.Origin),
                ["verdict"] = JsonValues.NameOf(count.Key.Verdict),
                ["count"] = count.Value,
            }
        );
        return json;
    }

    private JsonObject Search(StudyRecording entry)
    {
        var warnings = new ConcurrentQueue<Diagnostic>();
        void Warn(Diagnostic warning)
        {
            warnings.Enqueue(warning);
            run.Warn(warning);
        }

        if (entry.SearchIfNew(run with { OnWarning = null, OnDiagnostic = Warn }) is { } found)
        {
            scores.Keep(entry, found);
        }

        return new JsonObject
        {
            ["entry"] = Progress(entry),
            ["notices"] = ReviewData.List(warnings.Select(Describe).Distinct(), notice => notice),
        };
    }

    private string Describe(Diagnostic diagnostic) => diagnostic.Describe(options.SpellOption);

    private string Describe(Exception exception) =>
        exception switch
        {
            InputException input => Describe(input.Diagnostic),
            OptionException option => Describe(option.Diagnostic),
            _ => exception.Message,
        };
}
