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
    private readonly StudyList list;
    private readonly Lazy<HttpResponse> page;

    public StudyApi(string input, StudyRecording[] recordings, ReviewOptions options, RunOptions run)
    {
        name = Wording.FileName(Path.GetFullPath(input));
        this.recordings = recordings;
        this.options = options;
        stopping = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        this.run = run with { Progress = null, Cancellation = stopping.Token };
        cache = new RecordingCache(options.Search.Reading);
        scores = new ScoreSource(options.Search, this.run);
        list = new StudyList(recordings, Describe, this.run);
        page = new Lazy<HttpResponse>(ComposePage);
    }

    /// <summary>Prepares what the browser will ask for first. Errors come again when it does.</summary>
    public void WorkAhead()
    {
        _ = OwnThread.Start(() => page.Value);
        list.ReadAhead();
        _ = OwnThread.Start(OpenFirstRecording);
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

        if (request.Method != "GET")
        {
            list.Forget();
        }

        return (request.Method, route) switch
        {
            ("GET", "") => page.Value,
            ("GET", "study") => HttpResponse.Json(Study()),
            ("GET", "overview") => Json(open => open.Overview()),
            ("GET", "marks") => Json(open => open.Marks(Describe)),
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

    private HttpResponse ComposePage() =>
        HttpResponse.Html(
            ReviewFrontEnd
                .Compose(name, "Research software, not a medical device.", recipe: null, isServed: true)
                .ToHtml(new PageOptions())
                .ToString()
        );

    private JsonObject Study() =>
        new()
        {
            ["name"] = name,
            ["reviewer"] = options.Reviewer,
            ["login"] = Environment.UserName,
            ["isBlind"] = options.Blind,
            ["recordings"] = list.Read(),
        };

    private JsonObject OpenFirstRecording()
    {
        StudyRecording first = Array.Find(recordings, entry => entry.ReadProgress().HasWorkLeft) ?? recordings[0];
        return cache.Use(first, open => open.Overview());
    }

    /// <summary>Finds all events of a recording: its detections, and the marked seizures that they miss.</summary>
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

        if (!entry.IsReferenceKnown)
        {
            entry.FindReference(warnings.Enqueue);
        }

        return new JsonObject
        {
            ["entry"] = list.EntryOf(entry),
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
