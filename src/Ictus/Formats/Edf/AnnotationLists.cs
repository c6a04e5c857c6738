using System.Globalization;
using System.Text.Unicode;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Parses the time-stamped annotation lists of EDF+. Each is <c>+onset [21 duration] 20 text 20 text 20 … 0</c>, and the first
/// of a record has an empty text and tells when the record starts.
/// </summary>
internal sealed class AnnotationLists(double firstSampleSeconds)
{
    public const byte EndOfText = 20,
        BeforeDuration = 21;

    private readonly List<Annotation> found = [];
    private bool hasLatin1,
        lacksZeros;
    private long unreadable;

    public IReadOnlyList<Annotation> InTimeOrder => [.. found.OrderBy(annotation => annotation.OnsetSeconds)];

    public IEnumerable<string> Repairs =>
        new[]
        {
            hasLatin1 ? "annotations that are not UTF-8 were read as Latin-1." : "",
            lacksZeros ? "the zero byte between annotation lists is missing; they were told apart by their times." : "",
            unreadable > 0
                ? Invariant($"{unreadable} of the annotation lists have no readable time and were left out.")
                : "",
        }.Where(repair => repair.Length > 0);

    /// <summary>When a record starts, from the bytes of its first annotation signal; null if they do not say.</summary>
    public static double? RecordStart(ReadOnlySpan<byte> bytes) =>
        bytes.IndexOf(EndOfText) is > 0 and int end && bytes[end..] is [_] or [_, EndOfText or 0, ..]
            ? Stamp(bytes[..end])?.Onset
            : null;

    /// <summary>Takes in one annotation signal of one record.</summary>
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
        return Seconds(split < 0 ? field : field[..split]) is { } onset
            ? (onset, split >= 0 && Seconds(field[(split + 1)..]) is >= 0 and double duration ? duration : null)
            : null;
    }

    private static double? Seconds(ReadOnlySpan<byte> text)
    {
        Span<byte> digits = stackalloc byte[64];
        if (!text.TryCopyTo(digits))
        {
            return null;
        }

        digits.Replace((byte)',', (byte)'.');
        return
            double.TryParse(digits[..text.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            && Math.Abs(seconds) < 1e11
            ? seconds
            : null;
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
                (stamp, lacksZeros) = (next, true);
            }
            else if (!text.IsEmpty)
            {
                hasLatin1 |= !Utf8.IsValid(text);
                found.Add(
                    new Annotation(
                        Math.Round(stamp.Onset - firstSampleSeconds, 9),
                        stamp.Duration,
                        EdfFields.Decode(text)
                    )
                );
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
