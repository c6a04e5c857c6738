using System.Globalization;
using System.Text.Unicode;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Parses the time-stamped annotation lists of EDF+. Each is <c>+onset [21 duration] 20 text 20 text 20 … 0</c>. The
/// first of a record has an empty text and tells when the record starts.
/// </summary>
internal sealed class AnnotationLists(double firstSampleSeconds)
{
    public const byte EndOfText = 20;
    public const byte BeforeDuration = 21;

    /// <summary>
    /// Comes between a text and the label of a channel that it is about, as EDFbrowser and MNE write.
    /// </summary>
    public const string BeforeChannel = "@@";

    private const double MaxSeconds = 1e11;

    private readonly List<Annotation> found = [];
    private bool hasLatin1;
    private bool lacksZeros;
    private long unreadable;

    public IReadOnlyList<Annotation> InTimeOrder => [.. JoinChannels().OrderBy(annotation => annotation.OnsetSeconds)];

    /// <summary>When a record starts, from the bytes of its first annotation signal; null if they do not say.</summary>
    public static double? RecordStart(ReadOnlySpan<byte> bytes)
    {
        int end = bytes.IndexOf(EndOfText);
        bool hasEmptyText = end > 0 && bytes[end..] is [_] or [_, EndOfText or 0, ..];
        return hasEmptyText ? Stamp(bytes[..end])?.Onset : null;
    }

    public void ReportRepairs(WarningList warnings)
    {
        const string Code = DiagnosticCodes.AnnotationsRepaired;
        if (hasLatin1)
        {
            warnings.Add(DiagnosticCodes.EncodingAssumed, "annotations that are not UTF-8 were read as Latin-1.");
        }

        if (lacksZeros)
        {
            warnings.Add(
                Code,
                "the zero byte between annotation lists is missing; they were told apart by their times."
            );
        }

        if (unreadable > 0)
        {
            warnings.Add(Code, $"{unreadable} of the annotation lists have no readable time and were left out.");
        }
    }

    /// <summary>Parses one annotation signal of one record.</summary>
    public void Add(ReadOnlySpan<byte> bytes)
    {
        while (bytes.IndexOfAnyExcept((byte)0) is >= 0 and int start)
        {
            bytes = bytes[start..];
            int end = bytes.IndexOf((byte)0) is >= 0 and int zero ? zero : bytes.Length;
            AddList(bytes[..end]);
            bytes = bytes[end..];
        }
    }

    private static (double Onset, double? Duration)? Stamp(ReadOnlySpan<byte> field)
    {
        int split = field.IndexOf(BeforeDuration);
        if (Seconds(split < 0 ? field : field[..split]) is not { } onset)
        {
            return null;
        }

        double? duration = split < 0 ? null : Seconds(field[(split + 1)..]);
        return (onset, duration >= 0 ? duration : null);
    }

    private static double? Seconds(ReadOnlySpan<byte> text)
    {
        Span<byte> digits = stackalloc byte[64];
        if (!text.TryCopyTo(digits))
        {
            return null;
        }

        digits.Replace((byte)',', (byte)'.');
        digits = digits[..text.Length];
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds);
        return isNumber && Math.Abs(seconds) < MaxSeconds ? seconds : null;
    }

    // An annotation of several channels is stored once for each.
    private List<Annotation> JoinChannels()
    {
        var joined = new List<Annotation>();
        var channelsByNote = new Dictionary<Annotation, List<string>>();
        foreach (Annotation stored in found)
        {
            if (stored.Text.Split(BeforeChannel, 2) is not [{ Length: > 0 } text, { Length: > 0 } channel])
            {
                joined.Add(stored);
                continue;
            }

            Annotation note = stored with { Text = text };
            if (channelsByNote.TryAdd(note, []))
            {
                joined.Add(note with { Channels = channelsByNote[note] });
            }

            channelsByNote[note].Add(channel.Trim());
        }

        return joined;
    }

    private void AddList(ReadOnlySpan<byte> list)
    {
        if (Stamp(TakeField(ref list)) is not { } stamp)
        {
            unreadable += list.IsEmpty ? 0 : 1;
            return;
        }

        // Nihon Kohden leaves out the zero after the list that keeps time, and after those that follow it.
        bool mayRunOn = list is [EndOfText, ..];
        while (!list.IsEmpty)
        {
            ReadOnlySpan<byte> text = TakeField(ref list);
            if (mayRunOn && !list.IsEmpty && text is [(byte)'+' or (byte)'-', ..] && Stamp(text) is { } next)
            {
                stamp = next;
                lacksZeros = true;
            }
            else if (!text.IsEmpty)
            {
                hasLatin1 |= !Utf8.IsValid(text);
                double onsetSeconds = Math.Round(stamp.Onset - firstSampleSeconds, 9);
                found.Add(new Annotation(onsetSeconds, stamp.Duration, EdfFields.Decode(text)));
            }
        }
    }

    private static ReadOnlySpan<byte> TakeField(ref ReadOnlySpan<byte> list)
    {
        int end = list.IndexOf(EndOfText);
        ReadOnlySpan<byte> field = end < 0 ? list : list[..end];
        list = end < 0 ? [] : list[(end + 1)..];
        return field;
    }
}
