using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Detecting;
using Ictus.Cli.Shell;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Reports;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus score</c>: compares detections with marked seizures by SzCORE's rules.</summary>
internal sealed class ScoreCommand : Verb
{
    private readonly Argument<string> reference;
    private readonly Argument<string> hypothesis;
    private readonly Option<string?> output;
    private readonly ReportFlags report;
    private readonly Option<string?> recordings;
    private readonly Option<string?> model;
    private readonly Option<bool> reviewed;
    private readonly Option<string?> duration;
    private readonly MarkFlags marks;
    private readonly PatientLevelFlag patientLevel;
    private readonly EncodingFlag encoding;

    public ScoreCommand()
        : base(
            "score",
            "Compares detections with marked seizures, by SzCORE's rules.",
            "ictus score ictus-demo/synthetic_events.tsv ictus-demo/detected_events.tsv",
            "ictus score ictus-demo/synthetic_events.tsv ictus-demo/detected_events.tsv --json",
            "ictus score ictus-demo/synthetic_eeg.edf ictus-demo/detected_events.tsv -o study --report study.html"
        )
    {
        reference = Positional<string>(
            "REFERENCE",
            "The marked seizures: an event file, a review, an annotated recording, or a folder of them"
        );
        hypothesis = Positional<string>("HYPOTHESIS", "The detections: an event file, or a folder with the same tree");
        output = Flag<string?>(
            "--output",
            "DIR",
            "Write tables of patients, seizures, false alarms and thresholds",
            "-o"
        );
        report = new ReportFlags(this);
        recordings = Flag<string?>("--recordings", "PATH", "The EEG for the report, if it is not beside the reference");
        model = Flag<string?>("--model", "MODEL", "The detector that saved the scores [default: the built-in one]");
        reviewed = Switch("--reviewed", "Score the reviews of the detections, and not the detections as found");
        duration = Flag<string?>("--duration", "SECONDS", "The length of a recording whose event files do not give it");
        marks = new MarkFlags(this);
        patientLevel = new PatientLevelFlag(this);
        encoding = new EncodingFlag(this);
    }

    public override void Run(CommandContext context)
    {
        string? folder = context.Get(output);
        report.Check(context, context.Get(reference), context.Get(hypothesis), context.Get(model));
        if (folder is not null)
        {
            StudyTables.CheckFolder(folder);
        }

        StudyScores study = Scoring.Compare(
            context.Get(reference),
            context.Get(hypothesis),
            ScoringOptionsOf(context),
            context.Work("Scoring")
        );
        foreach (Diagnostic error in study.Errors)
        {
            context.Fail(error);
        }

        Describe(context, study);
        foreach (string path in folder is null ? [] : StudyTables.Write(folder, study))
        {
            context.Say($"Wrote {path}");
        }

        if (folder is not null && study.Curve is null && !context.Get(reviewed))
        {
            context.Say("For the curve of thresholds, search with ictus detect --scores.");
        }

        report.Write(
            context,
            new StudyReport(study) { ReviewCommand = ReviewCommandFor(context, study), SpellOption = Hints.Flag }
        );
        context.Answer(() =>
        {
            JsonObject json = new JsonObject().WithSzcore(study.Total).WithCoverage(study.Total).WithStudy(study);
            json["recordings"] = study.Recordings.Count;
            json["patients"] = Json.List(study.Patients, ScoreOutput.ToJson);
            json["warnings"] = Json.List(context.Warnings);
            return json;
        });
    }

    private static void Describe(CommandContext context, StudyScores study)
    {
        if (study.Recordings.Count > 1)
        {
            string recordings = Amounts.Count(study.Recordings.Count, "recording");
            string patients = Amounts.Count(study.Patients.Count, "patient");
            context.Say(
                $"{recordings} of {patients}. SzCORE's scores are averaged over patients, and counts are added up."
            );
            context.Say();
        }

        ScoreOutput.SaySzcore(context, study.Total);
        context.Say();
        ScoreOutput.SayCoverage(context, study.Total);
        ScoreOutput.SayStudy(context, study);
    }

    private static Detector Load(string name) =>
        Detector.BuiltInNames.Contains(name) && !File.Exists(name)
            ? Detector.Named(name)
            : JsonFile.Read(name, Detector.Parse);

    private ScoringOptions ScoringOptionsOf(CommandContext context)
    {
        var reading = new ReadOptions { RateHz = context.RateHz, PatientLevel = patientLevel.Resolve(context) };
        return new ScoringOptions
        {
            DurationSeconds = context.Value<double?>(duration),
            Reading = encoding.Apply(context, marks.Apply(context, reading)),
            ScoresReviews = context.Get(reviewed),
            MakesCurve = context.Get(output) is not null || report.AreWanted(context),
            Recipe = context.Get(model) is { } name ? Load(name).Recipe : null,
            RecordingsPath = context.Get(recordings),
        };
    }

    private string ReviewCommandFor(CommandContext context, StudyScores study)
    {
        bool isFolder = Directory.Exists(study.DetectionsPath);
        string? found = study
            .Recordings.Select(recording => recording.RecordingPath)
            .FirstOrDefault(path => path is not null);
        string? input = isFolder && found is not null ? context.Get(recordings) ?? study.ReferencePath : found;
        string events = isFolder ? study.DetectionsPath : Path.GetDirectoryName(study.DetectionsPath) ?? "";
        string[] arguments = ["review", input ?? "RECORDINGS", "--events", events.Length > 0 ? events : "."];
        return "ictus " + string.Join(' ', arguments.Select(CommandContext.QuoteForShell));
    }
}
