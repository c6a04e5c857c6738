using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Detecting;
using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus score</c>: compares detections with marked seizures by SzCORE's rules.</summary>
internal sealed class ScoreCommand : Verb
{
    private readonly Argument<string> reference;
    private readonly Argument<string> hypothesis;
    private readonly Option<string?> duration;
    private readonly Option<bool> reviewed;
    private readonly MarkFlags marks;
    private readonly PatientLevelFlag patientLevel;
    private readonly EncodingFlag encoding;

    public ScoreCommand()
        : base(
            "score",
            "Compares detections with marked seizures, by SzCORE's rules.",
            "ictus score ictus-demo/synthetic_events.tsv ictus-demo/detected_events.tsv",
            "ictus score ictus-demo/synthetic_events.tsv ictus-demo/detected_events.tsv --json"
        )
    {
        reference = Positional<string>(
            "REFERENCE",
            "The marked seizures: an event file, an annotated recording, or a folder of them"
        );
        hypothesis = Positional<string>("HYPOTHESIS", "The detections: an event file, or a folder with the same tree");
        duration = Flag<string?>("--duration", "SECONDS", "The length of a recording whose event files do not give it");
        reviewed = Switch("--reviewed", "Score the reviews of the detections, and not the detections as found");
        marks = new MarkFlags(this);
        patientLevel = new PatientLevelFlag(this);
        encoding = new EncodingFlag(this);
    }

    public override void Run(CommandContext context)
    {
        var reading = new ReadOptions { RateHz = context.RateHz, PatientLevel = patientLevel.Resolve(context) };
        var options = new ScoringOptions
        {
            DurationSeconds = context.Value<double?>(duration),
            Reading = encoding.Apply(context, marks.Apply(context, reading)),
            ScoresReviews = context.Get(reviewed),
        };
        StudyScores scores = Scoring.Compare(
            context.Get(reference),
            context.Get(hypothesis),
            options,
            context.Work("Scoring")
        );
        foreach (Diagnostic error in scores.Errors)
        {
            context.Fail(error);
        }

        if (scores.Recordings.Count > 1)
        {
            string recordings = Amounts.Count(scores.Recordings.Count, "recording");
            string patients = Amounts.Count(scores.Patients.Count, "patient");
            context.Say(
                $"{recordings} of {patients}. SzCORE's scores are averaged over patients, and counts are added up."
            );
            context.Say();
        }

        ScoreOutput.SaySzcore(context, scores.Total);
        context.Say();
        ScoreOutput.SayCoverage(context, scores.Total);
        context.Answer(() =>
        {
            JsonObject json = new JsonObject().WithSzcore(scores.Total).WithCoverage(scores.Total);
            json["recordings"] = scores.Recordings.Count;
            json["patients"] = Json.List(scores.Patients, ToJson);
            json["warnings"] = Json.List(context.Warnings);
            return json;
        });
    }

    private static JsonObject ToJson(PatientScores patient)
    {
        var json = new JsonObject { ["patient"] = patient.Patient };
        return json.WithSzcore(patient.Scores).WithCoverage(patient.Scores);
    }
}
