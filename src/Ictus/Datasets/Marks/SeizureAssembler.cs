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
    private readonly Action<Diagnostic>? warn;
    private readonly List<Seizure> seizures = [];
    private readonly List<Seizure> withoutEnd = [];

    // The onset that waits for its end, and the end that closed the last seizure.
    private Onset? pending;
    private Annotation? lastEnd;

    private SeizureAssembler(string path, Action<Diagnostic>? warn)
    {
        this.path = path;
        this.warn = warn;
    }

    /// <summary>The seizures among the events of the file <paramref name="path"/>, in time order.</summary>
    public static List<Seizure> Assemble(IEnumerable<EventEntry> events, string path, Action<Diagnostic>? warn)
    {
        var assembler = new SeizureAssembler(path, warn);
        foreach (EventEntry entry in events.OrderBy(entry => entry.Annotation.OnsetSeconds))
        {
            assembler.Add(entry);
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

        bool haveSameWords = SeizureWords.WordsOf(second.Text).SequenceEqual(SeizureWords.WordsOf(first.Text));
        return !haveSameWords && second.OnsetSeconds - first.OnsetSeconds <= SameSeizureSeconds;
    }

    private void Add(EventEntry entry)
    {
        Annotation mark = entry.Annotation;
        if (SeizureWords.TypeOf(mark.Text) is not { } type)
        {
            return;
        }

        // A finer type, such as sz_foc, is a code. Only free text can speak of an onset or an end.
        bool isFreeText = type == SeizureWords.GeneralType;
        if (isFreeText && SeizureWords.SaysEnd(mark.Text))
        {
            AddEnd(mark);
            return;
        }

        var seizure = new Seizure(mark.OnsetSeconds, mark.DurationSeconds ?? 0)
        {
            Type = type,
            Confidence = entry.Confidence,
            Channels = entry.Channels,
        };
        double instantSeconds = isFreeText && SeizureWords.SaysOnset(mark.Text) ? NominalSeconds : 0;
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

    private bool IsPartOfCurrentSeizure(Annotation mark)
    {
        if (pending is null)
        {
            return seizures.Count > 0 && mark.OnsetSeconds < seizures[^1].Interval.EndSeconds;
        }

        if (SeizureWords.SaysContinuing(mark.Text))
        {
            return true;
        }

        // A remark that only mentions a seizure must not replace an explicit onset that follows it.
        string pendingText = pending.Mark.Text;
        bool isPendingRemark = SeizureWords.WordsOf(pendingText).Length > 1 && !SeizureWords.SaysOnset(pendingText);
        if (isPendingRemark && SeizureWords.SaysOnset(mark.Text))
        {
            return false;
        }

        return AreOfSameSeizure(pending.Mark, mark);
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
            List<Seizure> list = pending.Seizure.DurationSeconds > 0 ? seizures : withoutEnd;
            list.Add(pending.Seizure);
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
                    + $"the first at {withoutEnd[0].OnsetSeconds:0.##} s. They were taken to last 0 s."
            );
        }

        return [.. seizures.Concat(withoutEnd).OrderBy(seizure => seizure.OnsetSeconds)];
    }

    private void Warn(string code, MessageText text) => warn?.Invoke(new Diagnostic(code, path, $"{path}: {text}"));

    private sealed record Onset(Annotation Mark, Seizure Seizure);
}
