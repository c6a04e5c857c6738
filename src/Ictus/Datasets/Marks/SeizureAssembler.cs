using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Builds seizures from annotations. A seizure is one annotation with a duration, or a mark of its onset and a later
/// mark of its end.
/// </summary>
internal sealed class SeizureAssembler
{
    // The clinical signs of a seizure and its EEG begin, and end, within this time of each other.
    private const double SameSeizureSeconds = 120;

    // Some recorders give every mark a duration of up to this.
    private const double NominalSeconds = 1;

    private readonly string path;
    private readonly ReadOptions options;
    private readonly List<Seizure> seizures = [];
    private readonly List<Seizure> withoutEnd = [];

    // The onset that waits for its end, and the end that closed the last seizure.
    private Onset? pending;
    private Annotation? lastEnd;

    private SeizureAssembler(string path, ReadOptions options)
    {
        this.path = path;
        this.options = options;
    }

    /// <summary>The seizures that the marks of the file <paramref name="path"/> describe, in time order.</summary>
    public static List<Seizure> Assemble(IEnumerable<SeizureMark> marks, string path, ReadOptions options)
    {
        var assembler = new SeizureAssembler(path, options);
        foreach (SeizureMark mark in marks.OrderBy(mark => mark.Annotation.OnsetSeconds))
        {
            assembler.Add(mark);
        }

        return assembler.Finish();
    }

    // One seizure gets marks in different words, such as for its EEG and its signs. The same words mark a new one.
    private static bool AreOfSameSeizure(Annotation first, Annotation second)
    {
        if (second.OnsetSeconds == first.OnsetSeconds)
        {
            return true;
        }

        bool haveSameWords = NoteText.Words(second.Text).SequenceEqual(NoteText.Words(first.Text));
        return !haveSameWords && second.OnsetSeconds - first.OnsetSeconds <= SameSeizureSeconds;
    }

    private void Add(SeizureMark mark)
    {
        Annotation note = mark.Annotation;
        if (double.IsNaN(note.OnsetSeconds))
        {
            Warn(DiagnosticCodes.SeizureWithoutOnset, $"a seizure has no time, and was left out.");
            return;
        }

        if (IsEnd(mark))
        {
            AddEnd(note);
            return;
        }

        var seizure = new Seizure(note.OnsetSeconds, note.DurationSeconds ?? 0)
        {
            Type = mark.Meaning.Type ?? SeizureTypes.General,
            Confidence = mark.Confidence,
            Channels = note.Channels,
        };
        double instantSeconds = mark.Meaning.Role == NoteRole.Onset ? NominalSeconds : 0;
        bool isFreeText = seizure.Type == SeizureTypes.General;
        if (seizure.DurationSeconds > instantSeconds)
        {
            seizures.Add(seizure);
            lastEnd = null;
        }
        else if (!isFreeText || !IsPartOfCurrentSeizure(mark))
        {
            ClosePending();
            pending = new Onset(mark, seizure);
        }
    }

    // "Seizure stops breathing" has a word for an end, but it lasts, and there is nothing for it to end.
    private bool IsEnd(SeizureMark mark)
    {
        bool standsAlone = mark.Meaning.IsGuess && mark.Annotation.DurationSeconds > NominalSeconds && pending is null;
        return mark.Meaning.Role == NoteRole.End && !standsAlone;
    }

    private bool IsPartOfCurrentSeizure(SeizureMark mark)
    {
        if (pending is null)
        {
            return seizures.Count > 0 && mark.Annotation.OnsetSeconds < seizures[^1].Interval.EndSeconds;
        }

        if (mark.Meaning.Role == NoteRole.Continuing)
        {
            return true;
        }

        // A remark that only mentions a seizure must not replace an explicit onset that follows it.
        bool isPendingRemark = pending.Mark.Meaning is { IsGuess: true, Role: not NoteRole.Onset };
        if (isPendingRemark && mark.Meaning.Role == NoteRole.Onset)
        {
            return false;
        }

        return AreOfSameSeizure(pending.Mark.Annotation, mark.Annotation);
    }

    private void AddEnd(Annotation mark)
    {
        double endSeconds = mark.OnsetSeconds;
        Seizure? last = seizures.LastOrDefault();
        if (pending is not null)
        {
            seizures.Add(pending.Seizure with { DurationSeconds = endSeconds - pending.Seizure.OnsetSeconds });
        }
        else if (last is not null && Extends(last, mark))
        {
            seizures[^1] = last with { DurationSeconds = endSeconds - last.OnsetSeconds };
        }
        else if (last is null || endSeconds > last.Interval.EndSeconds + NominalSeconds)
        {
            Warn(
                DiagnosticCodes.SeizureWithoutOnset,
                $"a seizure ends at {endSeconds:0.##} s, but none is marked as beginning before. The mark was left out."
            );
            return;
        }

        pending = null;
        lastEnd = mark;
    }

    // A later end extends a seizure whose duration is nominal, or whose end was marked before in other words.
    private bool Extends(Seizure last, Annotation end)
    {
        if (end.OnsetSeconds < last.Interval.EndSeconds)
        {
            return false;
        }

        return last.DurationSeconds <= NominalSeconds || (lastEnd is not null && AreOfSameSeizure(lastEnd, end));
    }

    private void ClosePending()
    {
        if (pending is not null)
        {
            // An event file of SzCORE that gives a duration of 0 is scored as it stands.
            Annotation note = pending.Mark.Annotation;
            bool isStated = note.DurationSeconds == 0 && SeizureTypes.OfCode(note.Text) is not null;
            withoutEnd.Add(pending.Seizure with { IsEndUnknown = !isStated });
        }

        pending = null;
        lastEnd = null;
    }

    private List<Seizure> Finish()
    {
        ClosePending();
        if (withoutEnd.Count > 0)
        {
            Warn(
                DiagnosticCodes.SeizureWithoutEnd,
                $"{withoutEnd.Count} of the seizures have no duration and no end, "
                    + $"the first at {withoutEnd[0].OnsetSeconds:0.##} s. Only their onsets count as seizure, "
                    + $"and the time after them is not taken for background."
            );
        }

        return [.. seizures.Concat(withoutEnd).OrderBy(seizure => seizure.OnsetSeconds)];
    }

    private void Warn(string code, MessageText text) => options.Warn(code, path, $"{path}: {text}");

    private sealed record Onset(SeizureMark Mark, Seizure Seizure);
}
