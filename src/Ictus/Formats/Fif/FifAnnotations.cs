using System.Globalization;
using System.Text.Json;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// The annotations that MNE stores in a FIF file. Their times count from the start of the measurement.
/// </summary>
internal sealed class FifAnnotations
{
    private double[] onsets = [];
    private double[] ends = [];
    private string[] texts = [];
    private string[][] channels = [];
    private double? originSeconds;

    /// <summary>Keeps what a tag of the block of annotations says.</summary>
    public void Take(FifTag tag)
    {
        switch (tag.Kind)
        {
            case FifKind.Onsets:
                onsets = Times(tag);
                break;
            case FifKind.Ends:
                ends = Times(tag);
                break;
            case FifKind.Comment:
                texts = tag.Names();
                break;
            case FifKind.AnnotatedChannels:
                channels = ChannelLists(tag.Text());
                break;
            case FifKind.MeasurementDate:
                originSeconds = FifInfo.SecondsOf(tag.Numbers());
                break;
        }
    }

    /// <summary>The annotations, timed from the first stored sample.</summary>
    public Annotation[] From(double firstSampleSeconds, FifInfo info)
    {
        if (onsets.Length > 0 && (ends.Length != onsets.Length || texts.Length != onsets.Length))
        {
            throw new CorruptDataException("its annotations do not each have an onset, an end and a text");
        }

        double shiftSeconds = (originSeconds - info.MeasuredSeconds ?? 0) - firstSampleSeconds;
        Annotation At(int i)
        {
            // Rounding can put an annotation of the first sample just before it.
            double onsetSeconds = Math.Round(onsets[i] + shiftSeconds, 6);
            bool isAtStart = onsetSeconds <= 0 && -onsetSeconds <= 1e-6 * (1 + Math.Abs(onsets[i]));
            double durationSeconds = Math.Max(0, Math.Round(ends[i] - onsets[i], 6));
            return new Annotation(isAtStart ? 0 : onsetSeconds, durationSeconds, texts[i])
            {
                Channels = channels.Length == onsets.Length ? channels[i] : [],
            };
        }

        return [.. Enumerable.Range(0, onsets.Length).Select(At)];
    }

    // A JSON list with a list of labels for each annotation.
    private static string[][] ChannelLists(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            return
            [
                .. document
                    .RootElement.EnumerateArray()
                    .Select(list => list.EnumerateArray().Select(label => label.GetString() ?? "").ToArray()),
            ];
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            throw new CorruptDataException("the channels of its annotations are not lists of labels", exception);
        }
    }

    // 45.1 in single precision is 45.0999985, which nobody meant.
    private static double[] Times(FifTag tag)
    {
        double[] times = tag.Numbers();
        if (tag.NumberType is not { Bytes: sizeof(float), IsFloat: true })
        {
            return times;
        }

        CultureInfo invariant = CultureInfo.InvariantCulture;
        return Array.ConvertAll(times, time => double.Parse(((float)time).ToString(invariant), invariant));
    }
}
