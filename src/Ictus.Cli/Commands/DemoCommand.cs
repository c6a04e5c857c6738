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

namespace Ictus.Cli.Commands;

/// <summary><c>ictus demo</c>: classifies segments and finds a seizure, on EEG that it makes up.</summary>
internal sealed class DemoCommand : Verb
{
    private const int FoldCount = 5;

    private readonly Option<string?> output,
        recipe;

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

    public override void Run(Call call)
    {
        var files = new DemoFiles(call.Get(output) ?? "ictus-demo");
        Recipe chosen = RecipeFlags.Load(call.Get(recipe) ?? Recipe.DefaultName);
        call.Say("All EEG in this demo is synthetic, so its scores say nothing about real recordings.");
        call.Say("Ictus is research software, not a medical device.");

        call.Say();
        call.Say($"1. Telling seizure from background in the synthetic segments of {files.Segments}");
        call.Say();
        Dataset segments = files.WriteSegments(call.Work("Making segments"));
        CrossValidationResult scores = CrossValidation.Run(
            chosen,
            segments,
            FoldCount,
            run: call.Work("Cross-validating")
        );
        EvaluationOutput.Say(call, scores);

        call.Say();
        Findings findings = Detect(call, files);
        call.Say();
        call.Say($"Open {files.Page} in a browser to review it. For a recording of your own:");
        call.Say("  ictus detect night.edf -o night_events.tsv --report night.html");
        call.Answer(() =>
            new JsonObject
            {
                ["synthetic"] = true,
                ["evaluation"] = EvaluationOutput.ToJson(scores),
                ["detection"] = findings.ToJson(),
                ["segments"] = files.Segments,
                ["recording"] = files.Recording,
                ["report"] = files.Page,
            }
        );
    }

    private static Findings Detect(Call call, DemoFiles files)
    {
        SeizureList reference = files.WriteRecording(call.Seed);
        Interval planted = reference.Seizures[0].Interval;
        call.Say(
            Invariant(
                $"2. Searching a synthetic recording that has a seizure from {planted.StartSeconds} s to {planted.EndSeconds} s"
            )
        );
        call.Say();

        using Recording recording = EegFile.Open(files.Recording);
        Detections found = Detector.BuiltIn.Detect(recording, run: call.Work("Searching"));
        var findings = Findings.Of(found);
        findings.Say(call, files.Recording);

        EventFile.Write(files.Detected, found.ToSeizureList());
        var report = new DetectionReport(recording, found, Detector.BuiltIn.Recipe.ToJsonObject())
        {
            Reference = reference,
        };
        ReportFlags.WritePage(call, report, files.Page, call.Work("Making the report"));
        call.Say($"Wrote {files.Detected}");
        call.Say($"Wrote {files.Page}");
        return findings;
    }
}
