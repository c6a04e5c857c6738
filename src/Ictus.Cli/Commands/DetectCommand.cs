using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Detecting;
using Ictus.Cli.Shell;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Reports;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus detect</c>: finds the seizures of a recording, or of every recording in a folder.</summary>
internal sealed class DetectCommand : Verb
{
    private readonly Argument<string> input;
    private readonly Option<string?> output;
    private readonly Option<string?> model;
    private readonly Option<string?> threshold;
    private readonly Option<string?> falseAlarms;
    private readonly Option<string?> shard;
    private readonly Option<string?> reference;
    private readonly Option<string[]> channel;
    private readonly Option<bool> force;
    private readonly Option<bool> scores;
    private readonly Option<bool> alwaysWrite;
    private readonly ReportFlags reports;
    private readonly ReadFlags reading;

    public DetectCommand()
        : base(
            "detect",
            "Finds seizures in a recording, or in every recording of a folder.",
            "ictus detect ictus-demo/synthetic_eeg.edf -o ictus-demo/detected_events.tsv --report review.html",
            "ictus detect ictus-demo/segments -o detections --shard 0/8"
        )
    {
        input = Positional<string>("INPUT", "A recording of scalp EEG, or a folder with recordings at any depth");
        output = Flag<string?>(
            "--output",
            "OUT",
            "The event file (.edf gives EDF+ annotations); for a folder, the folder that gets a tree of them",
            "-o"
        );
        model = Flag<string?>(
            "--model",
            "NAME|FILE",
            $"{string.Join(", ", Detector.BuiltInNames)}, or a model from ictus train --recipe detector "
                + $"[default: {Detector.BuiltInNames[0]}]"
        );
        threshold = Flag<string?>(
            "--threshold",
            "P",
            "From 0 to 1; lower finds more and flags more background [default: the model's]"
        );
        falseAlarms = Flag<string?>(
            "--false-alarms",
            "N",
            "Take the threshold that gave N false alarms a day when the model was validated"
        );
        scores = Switch("--scores", "Write the score of every step to NAME_scores.tsv beside each event file");
        alwaysWrite = Switch("--always-write", "Write a bckg row even if nothing could be read, as SzCORE asks");
        channel = Flag<string[]>(
            "--channel",
            "LABEL|N",
            "Channels by label or by number from 1, or pairs to form, with commas [default: all EEG channels]"
        );
        shard = Flag<string?>("--shard", "i/n", ShardFlag.Help);
        force = Switch("--force", "Search again what an earlier run has done, even if its event file was edited since");
        reference = Flag<string?>(
            "--reference",
            "FILE",
            "Marked seizures to show in the report [default: those that belong to the recording]"
        );
        reports = new ReportFlags(this);
        reading = new ReadFlags(this);
    }

    public override void Run(CommandContext context)
    {
        string path = context.Get(input);
        Shard share = ShardFlag.Parse(context.Get(shard));
        DetectOptions detection = ParseDetectOptions(context);
        RecordingFiles.ThrowIfMissing(path);
        reports.Check(context, [.. InputPaths(context), context.Get(output)]);
        var options = new SearchOptions
        {
            Detector = context.Get(model) is { } named ? Load(named) : Detector.BuiltIn,
            Detection = detection,
            Reading = reading.Options(context),
            Shard = share,
            WriteScores = context.Get(scores),
            AlwaysWrite = context.Get(alwaysWrite),
            Force = context.Get(force),
            FindMarks = reports.AreWanted(context) && context.Get(reference) is null,
        };

        double thresholdUsed = options.Threshold;
        if (detection.FalseAlarmsPerDay is not null)
        {
            DetectionOutput.SayOperatingPoint(context, options);
        }

        var passedOver = new List<PassedOverFile>();
        IReadOnlyList<SearchResult> results = Directory.Exists(path)
            ? SearchFolder(context, path, options, passedOver)
            : [SearchFile(context, path, options)];
        context.Answer(() =>
            new JsonObject
            {
                ["model"] = ModelName(context),
                ["threshold"] = thresholdUsed,
                ["falseAlarmsPerDay"] = options.ValidatedFalseAlarmsPerDay,
                ["recordings"] = Json.List(results, DetectionOutput.ToJson),
                ["passedOver"] = Json.List(passedOver, DetectionOutput.ToJson),
                ["warnings"] = Json.List(context.Warnings),
            }
        );
    }

    // A file of that name comes first, as it did before there were names.
    private static Detector Load(string nameOrPath) =>
        File.Exists(nameOrPath) || nameOrPath.AsSpan().ContainsAny("./\\")
            ? JsonFile.Read(nameOrPath, Detector.Parse)
            : Detector.Named(nameOrPath);

    private static DetectionReport ReportOf(SearchedRecording searched, Detector detector, SeizureList? marks) =>
        new(searched.Recording, searched.Detections, detector.Recipe) { Reference = marks };

    private string ModelName(CommandContext context) => context.Get(model) ?? Detector.BuiltInNames[0];

    private string?[] InputPaths(CommandContext context) =>
        [context.Get(input), context.Get(model), context.Get(reference)];

    private DetectOptions ParseDetectOptions(CommandContext context)
    {
        double? probability = context.Value<double?>(threshold);
        OptionException.ThrowIfOutside("--threshold", probability ?? 0, 0, 1);
        string[] lists = context.Get(channel) ?? [];
        string[] channels = [.. lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];
        double? perDay = context.Value<double?>(falseAlarms);
        OptionException.ThrowIfOutside("--false-alarms", perDay ?? 0, 0);
        return new DetectOptions
        {
            Threshold = probability,
            FalseAlarmsPerDay = perDay,
            Channels = channels.Length > 0 ? channels : null,
        };
    }

    private SearchResult SearchFile(CommandContext context, string path, SearchOptions options)
    {
        string? eventsPath = context.Get(output);
        OutputPath.Check(eventsPath, FileKind.Events, InputPaths(context));
        SeizureList? givenMarks = context.Get(reference) is { } file
            ? EventFile.ReadReference(file, options.Reading)
            : null;
        DetectionReport? report = null;
        SearchOptions printing = options with { OnSearched = SayFound, OnFinished = WriteReport };
        return Search.InFile(path, eventsPath, printing, context.Work("Searching"));

        void SayFound(SearchedRecording searched)
        {
            DetectionOutput.Say(context, path, DetectionSummary.Of(searched.Detections));
            if (reports.AreWanted(context))
            {
                report = ReportOf(searched, options.Detector, givenMarks ?? searched.Marks);
            }
        }

        // The report comes last, so that the events are kept even if it cannot be written.
        void WriteReport(SearchResult result)
        {
            if (result.EventsPath is not null)
            {
                context.Say($"Wrote {result.EventsPath}");
                if (options.WriteScores)
                {
                    context.Say($"Wrote {ScoreFile.PathFor(result.EventsPath)}");
                }
            }

            if (report is not null)
            {
                reports.Write(context, report);
            }
        }
    }

    private IReadOnlyList<SearchResult> SearchFolder(
        CommandContext context,
        string path,
        SearchOptions options,
        List<PassedOverFile> passedOver
    )
    {
        if (context.Get(reference) is not null)
        {
            throw new OptionException(
                "--reference is for one recording. In a folder, each recording's own annotations are shown."
            );
        }

        string folder = context.Get(output)
            ?? throw new OptionException("Say where the event files are to go: -o FOLDER.");
        var pages = new FolderPages(reports, context, options.Detector.Recipe);
        SearchOptions withPages = options with
        {
            SearchAgain = pages.Lacks,
            OnSearched = AddPage,
            OnFinished = AddOther,
            OnPassedOver = passedOver.Add,
        };
        IReadOnlyList<SearchResult> results = Search.InFolder(path, folder, withPages, context.Work("Searching"));
        DetectionOutput.SayFolder(context, results, passedOver);
        context.Say($"Wrote {folder}");
        pages.Finish();
        return results;

        void AddPage(SearchedRecording searched) =>
            pages.Add(searched.Name, ReportOf(searched, options.Detector, searched.Marks), searched.Run);

        void AddOther(SearchResult result)
        {
            if (result.Error is not null)
            {
                context.Fail(result.Error);
                pages.AddFailure(result.Name, Hints.Word(result.Error));
            }
            else if (result.Summary is { Channels.Count: 0 })
            {
                pages.AddFailure(result.Name, "Nothing could be searched.");
            }
            else if (result is { IsResumed: true, Summary: { } summary })
            {
                var events = new SeizureList(summary.Seizures, summary.DurationSeconds);
                pages.AddDone(result.Name, events, summary.Unreadable);
            }
        }
    }
}
