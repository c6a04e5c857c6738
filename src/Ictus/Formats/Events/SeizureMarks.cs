using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Puts seizures together from annotations: those with a duration, and those marked where they begin and where they end.</summary>
internal sealed class SeizureMarks
{
    // The clinical signs of a seizure and its EEG begin, and end, within this of each other.
    private const double SameSeizureSeconds = 120;

    // Some recorders give every mark a duration up to this.
    private const double TokenSeconds = 1;

    private readonly List<Seizure> seizures = [],
        unended = [];
    private readonly Action<Diagnostic> warn;
    private (Seizure Seizure, string Text)? begun;
    private Annotation? ended;

    private SeizureMarks(Action<Diagnostic> warn) => this.warn = warn;

    public static List<Seizure> Among(IEnumerable<(Annotation Note, Seizure Details)> events, Action<Diagnostic> warn)
    {
        var marks = new SeizureMarks(warn);
        foreach ((Annotation note, Seizure details) in events.OrderBy(e => e.Note.OnsetSeconds))
        {
            if (SeizureWords.TypeOf(note.Text) is { } type)
            {
                marks.Add(
                    note,
                    details with
                    {
                        OnsetSeconds = note.OnsetSeconds,
                        DurationSeconds = note.DurationSeconds ?? 0,
                        Type = type,
                    }
                );
            }
        }

        marks.LeaveUnended();
        if (marks.unended is [var first, ..])
        {
            warn(
                Invariant(
                    $"{marks.unended.Count} of the seizures have no duration and no end, the first at {first.OnsetSeconds:0.##} s. They were taken to last 0 s."
                )
            );
        }

        return [.. marks.seizures.Concat(marks.unended).OrderBy(seizure => seizure.OnsetSeconds)];
    }

    // One seizure gets marks in different words, such as for its EEG and its signs. The same words again mark the next one.
    private static bool IsSecondMark(Annotation note, double firstSeconds, string firstText) =>
        note.OnsetSeconds == firstSeconds
        || (
            note.OnsetSeconds - firstSeconds <= SameSeizureSeconds
            && !SeizureWords.WordsOf(note.Text).SequenceEqual(SeizureWords.WordsOf(firstText))
        );

    private void Add(Annotation note, Seizure seizure)
    {
        bool isNote = seizure.Type == "sz";
        if (isNote && SeizureWords.SaysEnd(note.Text))
        {
            End(note);
        }
        else if (seizure.DurationSeconds > (isNote && SeizureWords.SaysOnset(note.Text) ? TokenSeconds : 0))
        {
            seizures.Add(seizure);
            ended = null;
        }
        else if (!isNote || !IsWithinOne(note))
        {
            LeaveUnended();
            begun = (seizure, note.Text);
        }
    }

    private bool IsWithinOne(Annotation note)
    {
        if (begun is not var (first, text))
        {
            return seizures is [.., var last] && note.OnsetSeconds < last.Interval.EndSeconds;
        }

        // A remark that merely has the word in it does not move an onset that follows.
        bool isRemark = SeizureWords.WordsOf(text).Length > 1 && !SeizureWords.SaysOnset(text);
        return SeizureWords.SaysMore(note.Text)
            || (IsSecondMark(note, first.OnsetSeconds, text) && !(isRemark && SeizureWords.SaysOnset(note.Text)));
    }

    private void LeaveUnended()
    {
        if (begun is var (seizure, _))
        {
            (seizure.DurationSeconds > 0 ? seizures : unended).Add(seizure);
        }

        (begun, ended) = (null, null);
    }

    private void End(Annotation note)
    {
        double seconds = note.OnsetSeconds;
        if (begun is var (seizure, _))
        {
            seizures.Add(seizure with { DurationSeconds = seconds - seizure.OnsetSeconds });
        }
        else if (
            seizures is [.., var last]
            && seconds >= last.Interval.EndSeconds
            && (
                last.DurationSeconds <= TokenSeconds
                || (ended is { } earlier && IsSecondMark(note, earlier.OnsetSeconds, earlier.Text))
            )
        )
        {
            seizures[^1] = last with { DurationSeconds = seconds - last.OnsetSeconds };
        }
        else if (seizures is not [.., var covering] || seconds > covering.Interval.EndSeconds + 1)
        {
            warn(
                Invariant(
                    $"a seizure ends at {seconds:0.##} s, but none is marked as beginning before. The mark was left out."
                )
            );
            return;
        }

        (begun, ended) = (null, note);
    }
}
