using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Review;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus review</c>: serves a recording or a folder to the user's browser until it is stopped.</summary>
internal sealed class ReviewCommand : Verb
{
    private readonly Argument<string> input;
    private readonly Option<string?> events;
    private readonly Option<string?> port;
    private readonly Option<bool> noBrowser;
    private readonly Option<string?> reviewer;
    private readonly Option<bool> blind;
    private readonly Option<string?> model;
    private readonly Option<string?> threshold;
    private readonly Option<string?> falseAlarms;
    private readonly ReadFlags reading;

    public ReviewCommand()
        : base(
            "review",
            "Opens a recording or a folder in your browser, to read the EEG and decide on each detection.",
            "ictus review ictus-demo/synthetic_eeg.edf --events ictus-demo/detections",
            "ictus review recordings --events detections --blind"
        )
    {
        input = Positional<string>("INPUT", "A recording, or a folder with recordings at any depth");
        events = Flag<string?>("--events", "DIR", "The folder of the detections and reviews; it is made if need be");
        port = Flag<string?>("--port", "N", "The port on this computer; 0 for any [default: 8471, or any if taken]");
        noBrowser = Switch("--no-browser", "Only print the address");
        reviewer = Flag<string?>("--reviewer", "NAME", "The name stored with each decision [default: your login]");
        blind = Switch("--blind", "Start with the reference and the annotations hidden");
        model = Flag<string?>(
            "--model",
            "NAME|FILE",
            "The detector for recordings without detections [default: the built-in one]"
        );
        threshold = Flag<string?>("--threshold", "P", "Its threshold, from 0 to 1 [default: the model's]");
        falseAlarms = Flag<string?>("--false-alarms", "N", "Or the threshold that gave N false alarms a day");
        reading = new ReadFlags(this);
    }

    public override void Run(CommandContext context)
    {
        string folder = context.Get(events)
            ?? throw new OptionException("Say where the detections are, or are to go: --events DIR.");
        RunOptions run = context.Work("Serving") with { Progress = null };
        using var server = ReviewServer.Start(context.Get(input), folder, ParseOptions(context), run);
        context.Say(Invariant($"Review at {server.Url}"));
        context.Say($"Each decision is saved in {folder} as you make it. Press Ctrl+C to stop.");
        context.AnswerInOneLine(
            new JsonObject
            {
                ["url"] = server.Url.AbsoluteUri,
                ["recordings"] = server.RecordingCount,
                ["events"] = folder,
            }
        );
        if (!context.Get(noBrowser) && !Browser.TryOpen(server.Url))
        {
            context.Say("No browser could be started. Open the address yourself.");
        }

        // Starting work flushes the output. Disposing only removes the progress bar, which a server has no use for.
        context.Work("Serving");
        context.Dispose();
        while (!run.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(1)))
        {
            context.PrintWarnings();
        }
    }

    private static Detector LoadDetector(string name) =>
        Detector.BuiltInNames.Contains(name) ? Detector.Named(name) : JsonFile.Read(name, Detector.Parse);

    private ReviewOptions ParseOptions(CommandContext context)
    {
        int? number = context.Value<int?>(port);
        OptionException.ThrowIfOutside("--port", number ?? 0, 0, ushort.MaxValue);
        double? score = context.Value<double?>(threshold);
        OptionException.ThrowIfOutside("--threshold", score ?? 0, 0, 1);
        var search = new SearchOptions
        {
            Detection = new DetectOptions
            {
                Threshold = score,
                FalseAlarmsPerDay = context.Value<double?>(falseAlarms),
            },
            Reading = reading.Options(context),
        };

        // Wrong options are refused now. Without them, the detector is not loaded until a recording needs it.
        if (context.Get(model) is { } name)
        {
            search = search with { Detector = LoadDetector(name) };
        }

        if (search.Detection.FalseAlarmsPerDay is not null)
        {
            search.Detector.ThresholdFor(search.Detection);
        }

        return new ReviewOptions
        {
            Port = number,
            Reviewer = context.Get(reviewer),
            Blind = context.Get(blind),
            SpellOption = Hints.Flag,
            Search = search,
        };
    }
}
