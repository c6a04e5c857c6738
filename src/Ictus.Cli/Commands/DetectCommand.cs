using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Detecting;
using Ictus.Cli.Shell;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus detect</c>: finds the seizures of a recording, or of every recording in a folder.</summary>
internal sealed class DetectCommand : Verb
{
    private readonly Argument<string> input;
    private readonly Option<string?> output,
        model,
        threshold,
        shard,
        reference;
    private readonly Option<string[]> channel;
    private readonly Option<bool> force;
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
            "The event file; for a folder, the folder that gets the same tree of them",
            "-o"
        );
        model = Flag<string?>(
            "--model",
            "FILE.json",
            "A model from ictus train --recipe detector [default: the built-in one]"
        );
        threshold = Flag<string?>(
            "--threshold",
            "P",
            "From 0 to 1; lower finds more and flags more background [default: the model's]"
        );
        channel = Flag<string[]>(
            "--channel",
            "LABEL|N",
            "Channels by label or by number from 1, with commas [default: all EEG channels]"
        );
        shard = Flag<string?>("--shard", "i/n", Shard.Help);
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
        var share = Shard.Parse(context.Get(shard));
        var options = new DetectOptions
        {
            Threshold = context.Value<double?>(threshold),
            Channels = context.Get(channel) is { Length: > 0 } lists
                ? [.. lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))]
                : null,
        };
        OptionException.ThrowIfOutside("--threshold", options.Threshold ?? 0, 0, 1);
        if (!Path.Exists(path))
        {
            throw new InputException(RecordingFiles.Missing(path));
        }

        string?[] inputs = [path, context.Get(model), context.Get(reference)];
        reports.Check(context, [.. inputs, context.Get(output)]);
        var search = new Search(
            context.Get(model) is { } file ? JsonFile.Read(file, Detector.Parse) : Detector.BuiltIn,
            options,
            reading.Options(context)
        );
        IReadOnlyList<Outcome> outcomes;
        if (Directory.Exists(path))
        {
            string folder = context.Get(reference) is not null
                ? throw new OptionException(
                    "--reference is for one recording. In a folder, each recording's own annotations are shown."
                )
                : context.Get(output) ?? throw new OptionException("Say where the event files are to go: -o FOLDER.");
            outcomes = new FolderSearch(context, search, reports, path, folder)
            {
                RepeatsDone = context.Get(force),
            }.Run(share);
        }
        else
        {
            OutputPath.Check(context.Get(output), inputs);
            outcomes =
                share.Count == 1
                    ? [SearchFile(context, search, path)]
                    : throw new OptionException($"--shard splits a folder, but {path} is a file.");
        }

        context.Answer(() =>
            new JsonObject
            {
                ["threshold"] = search.Threshold,
                ["recordings"] = Json.List(outcomes, outcome => outcome.ToJson()),
                ["warnings"] = Json.List(context.Warnings),
            }
        );
    }

    private Outcome SearchFile(CommandContext context, Search search, string path)
    {
        string? target = context.Get(output);
        (bool isBeside, bool holdsMarks) = target is null
            ? default
            : (Search.IsBeside(path, target), OldEvents.AreMarks(target));
        if (isBeside && holdsMarks)
        {
            throw new OptionException(
                $"The output would replace {target}, which holds the marked seizures of the recording. Choose another name with -o."
            );
        }

        SeizureList? marked =
            context.Get(reference) is { } file ? EventFile.Read(file, search.Reading)
            : reports.AreWanted(context) ? search.FindMarks(path, target)
            : null;
        using Recording recording = search.Open(path);
        Detections found = search.Run(recording, context.Work("Searching"));
        var outcome = new Outcome(path, target, Findings.Of(found));
        outcome.Findings!.Warn(context, path);
        outcome.Findings.Say(context, path);
        if (target is not null)
        {
            if (isBeside || holdsMarks)
            {
                OldEvents.Keep(context, target, found.ToSeizureList());
            }

            EventFile.Write(target, found.ToSeizureList());
            context.Say($"Wrote {target}");
        }

        if (reports.AreWanted(context))
        {
            reports.Write(context, search.Report(recording, found, marked));
        }

        return outcome;
    }
}
