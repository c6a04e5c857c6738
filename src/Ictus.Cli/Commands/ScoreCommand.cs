using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Detecting;
using Ictus.Cli.Shell;
using Ictus.Evaluation;
using Ictus.Formats;
using Ictus.Reports;
using Ictus.Signals;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus score</c>: compares detections with marked seizures by SzCORE's rules.</summary>
internal sealed class ScoreCommand : Verb
{
    private const double LongestSeconds = 1e9;

    private readonly Argument<string> reference,
        hypothesis;
    private readonly Option<string?> duration;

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
    }

    public override void Run(CommandContext context)
    {
        (string marked, string detected) = (context.Get(reference), context.Get(hypothesis));
        OptionException.ThrowIfOutside("--duration", context.Value<double?>(duration) ?? 0, 0, LongestSeconds);
        if (new[] { marked, detected }.FirstOrDefault(path => !Path.Exists(path)) is { } missing)
        {
            throw new InputException(RecordingFiles.Missing(missing));
        }

        if (Directory.Exists(marked) != Directory.Exists(detected))
        {
            throw new OptionException(
                $"Give two event files or two folders, but of {marked} and {detected} only one is a folder."
            );
        }

        var options = new ReadOptions { OnDiagnostic = context.Warn };
        (string Patient, SeizureScores Scores)[] recordings = Directory.Exists(marked)
            ? ScoreFolders(context, marked, detected)
            :
            [
                (
                    marked,
                    Score(context, marked, Reference(marked, detected, options), EventFile.Read(detected, options))
                ),
            ];
        (string Name, SeizureScores Scores)[] patients =
        [
            .. recordings
                .GroupBy(one => one.Patient)
                .Select(group => (group.Key, SeizureScores.OfPatient(group.Select(one => one.Scores)))),
        ];
        var total = SeizureScores.OfDataset(patients.Select(patient => patient.Scores));

        if (recordings.Length > 1)
        {
            context.Say(
                $"{Wording.Count(recordings.Length, "recording")} of {Wording.Count(patients.Length, "patient")}. SzCORE's scores are averaged over patients, and counts are added up."
            );
            context.Say();
        }

        ScoreOutput.SaySzcore(context, total);
        context.Say();
        ScoreOutput.SayCoverage(context, total);
        context.Answer(() =>
        {
            JsonObject json = new JsonObject().WithSzcore(total).WithCoverage(total);
            json["recordings"] = recordings.Length;
            json["patients"] = Json.List(patients, patient => new JsonObject { ["patient"] = patient.Name }
                    .WithSzcore(patient.Scores)
                    .WithCoverage(patient.Scores));
            json["warnings"] = Json.List(context.Warnings);
            return json;
        });
    }

    // A recording stands for its annotations, unless the detections themselves lie where those are looked for.
    private static SeizureList Reference(string path, string detections, ReadOptions options) =>
        (RecordingFiles.IsClinical(path) && !Search.IsBeside(path, detections) ? EventFile.Find(path, options) : null)
        ?? EventFile.Read(path, options);

    private (string, SeizureScores)[] ScoreFolders(CommandContext context, string references, string hypotheses)
    {
        IReadOnlyList<(string Name, Func<SeizureList> Reference, Func<SeizureList>? Hypothesis)> pairs = EventPairs.Of(
            context,
            references,
            hypotheses
        );
        string[] patients = Patients.Of([.. pairs.Select(pair => pair.Name)], _ =>
            context.Warn($"{references}: event files that lie in no patient's folder each count as a patient.")
        );
        var scored = new List<(string, SeizureScores)>();
        foreach (
            ((string name, Func<SeizureList> marked, Func<SeizureList>? detected), string patient) in pairs.Zip(
                patients
            )
        )
        {
            try
            {
                scored.Add(
                    (
                        patient,
                        Score(
                            context,
                            Path.Combine(references, name),
                            marked(),
                            detected?.Invoke() ?? new SeizureList([], null)
                        )
                    )
                );
            }
            catch (InputException exception)
            {
                context.Fail($"{Hints.Word(exception)} This recording was left out of the scores.");
            }
        }

        return [.. scored];
    }

    private SeizureScores Score(CommandContext context, string name, SeizureList marked, SeizureList detected)
    {
        double seconds = marked.DurationSeconds
            ?? detected.DurationSeconds
            ?? context.Value<double?>(duration)
            ?? throw new InputException(
                $"{name}: neither event file has a recordingDuration. Give the recording's length with --duration SECONDS."
            );
        if (seconds is not (>= 0 and <= LongestSeconds))
        {
            throw new InputException(
                Invariant($"{name}: a recording cannot last {seconds} s. Correct its recordingDuration.")
            );
        }

        if (Math.Abs(seconds - (detected.DurationSeconds ?? seconds)) > 1)
        {
            context.Warn(
                Invariant(
                    $"{name}: the recording lasts {seconds} s by the reference, but {detected.DurationSeconds} s by the detections. The reference's length was used."
                )
            );
        }

        if (
            marked.Seizures.Concat(detected.Seizures).FirstOrDefault(seizure => seizure.OnsetSeconds >= seconds) is
            { } late
        )
        {
            context.Warn(
                Invariant(
                    $"{name}: an event at {late.OnsetSeconds} s begins after the end of the recording, and SzCORE does not count it."
                )
            );
        }

        return SeizureScores.Of(marked.Seizures, detected.Seizures, seconds);
    }
}
