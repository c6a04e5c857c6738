using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Detecting;
using Ictus.Cli.Inputs;
using Ictus.Cli.Outputs;
using Ictus.Cli.Shell;
using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Reports;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus demo</c>: classifies segments and finds a seizure, in synthetic EEG.</summary>
internal sealed class DemoCommand : Verb
{
    private const int FoldCount = 5;

    private readonly Option<string?> output;
    private readonly Option<string?> recipe;

    public DemoCommand()
        : base(
            "demo",
            "Classifies segments and finds a seizure in synthetic EEG, with no data of your own.",
            "ictus demo"
        )
    {
        output = Flag<string?>("--output", "DIR", "The folder for its files [default: ictus-demo]", "-o");
        recipe = Flag<string?>("--recipe", "NAME|FILE", "The recipe for the segments [default: default]");
    }

    public override void Run(CommandContext context)
    {
        var files = new DemoFiles(context.Get(output) ?? "ictus-demo");
        Recipe chosen = RecipeFlags.Load(context.Get(recipe) ?? Recipe.DefaultName);
        context.Say("All EEG in this demo is synthetic, so its scores say nothing about real recordings.");
        context.Say("Ictus is research software, not a medical device.");

        context.Say();
        context.Say($"1. Telling seizure from background in the synthetic segments of {files.Segments}");
        context.Say();
        Dataset segments = files.WriteSegments(context.Work("Making segments"));
        CrossValidationResult scores = CrossValidation.Run(
            chosen,
            segments,
            FoldCount,
            run: context.Work("Cross-validating")
        );
        EvaluationOutput.Say(context, scores);

        context.Say();
        DetectionSummary findings = Detect(context, files);
        context.Say();
        context.Say($"{files.Page} shows this in a browser, offline. To make such a page of your own recording:");
        context.Say("  ictus detect night.edf -o night_events.tsv --report night.html");
        context.Say("To read all of the demo's EEG, see its modes and decide on the detection:");
        context.Say($"  ictus review {Quoted(files.Recording)} --events {Quoted(files.Detections)}");
        context.Answer(() =>
            new JsonObject
            {
                ["synthetic"] = true,
                ["evaluation"] = EvaluationOutput.ToJson(scores),
                ["detection"] = findings.ToJsonObject(),
                ["segments"] = files.Segments,
                ["recording"] = files.Recording,
                ["report"] = files.Page,
            }
        );
    }

    // Double quotes work in every shell.
    private static string Quoted(string path) =>
        path.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.' or '/' or '\\' or ':') ? path : $"\"{path}\"";

    private static DetectionSummary Detect(CommandContext context, DemoFiles files)
    {
        SeizureList reference = files.WriteRecording(context.Seed);
        Interval planted = reference.Seizures[0].Interval;
        string time = Invariant($"from {planted.StartSeconds} s to {planted.EndSeconds} s");
        context.Say($"2. Searching a synthetic recording that has a seizure {time}");
        context.Say();

        using Recording recording = EegFile.Open(files.Recording);
        Detections found = Detector.BuiltIn.Detect(recording, run: context.Work("Searching"));
        var findings = DetectionSummary.Of(found);
        DetectionOutput.Say(context, files.Recording, findings);

        EventFile.Write(files.Detected, found.ToSeizureList());
        var report = new DetectionReport(recording, found, Detector.BuiltIn.Recipe) { Reference = reference };
        ReportFlags.WritePage(context, report, files.Page, context.Work("Making the report"));
        context.Say($"Wrote {files.Detected}");
        context.Say($"Wrote {files.Page}");
        return findings;
    }
}
