using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Recipes;

/// <summary>
/// What segments must share for their features to be comparable. It comes from the first segment, or from a model.
/// </summary>
/// <param name="RateHz">The rate to which all are brought; null leaves each at its own.</param>
/// <param name="Channels">The labels of the channels; null if any channels will do.</param>
/// <param name="Samples">The length of a segment.</param>
public sealed record SegmentShape(double? RateHz, IReadOnlyList<string>? Channels, int Samples)
{
    // Enough for a whole 10-20 montage.
    private const int MaxListed = 24;

    /// <summary>The unit of the first segment's samples; empty if it is not known. No file stores it.</summary>
    public string Unit { get; internal init; } = "";

    /// <summary>What messages call the segment or model that it comes from.</summary>
    internal string Source { get; init; } = "the first segment";

    /// <summary>The steps that the first segment had been through, which a model remembers.</summary>
    internal Preparation Preparation { get; init; } = Preparation.None;

    /// <summary>
    /// An EDF header has eight characters for a record's duration, so it may hold a rate only nearly.
    /// </summary>
    internal static bool IsSameRate(double aHz, double bHz) => Math.Abs(aHz - bHz) <= 1e-5 * bHz;

    /// <summary>The channels of a segment in the shape's order and at its rate.</summary>
    internal Signal[] Conform(IReadOnlyList<Signal> segment, RunOptions run) =>
        [.. Match(WithPairs(segment), run).Select(signal => AtRate(signal, run))];

    private static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(MaxListed)) + (names.Count > MaxListed ? ", …" : "");

    private static bool IsUnnamed(string label) =>
        label.Length == 0 || (label.StartsWith("ch", StringComparison.Ordinal) && label[2..].All(char.IsAsciiDigit));

    private static bool IsSameChannel(string a, string b) =>
        a.Equals(b, StringComparison.OrdinalIgnoreCase)
        || (ElectrodeLabel.Parse(a) is { } electrodes && electrodes == ElectrodeLabel.Parse(b));

    /// <summary>
    /// A model that was trained on pairs such as <c>F7-T7</c> gets them from a segment that has their electrodes.
    /// </summary>
    private IReadOnlyList<Signal> WithPairs(IReadOnlyList<Signal> segment)
    {
        bool IsThere(string wanted) => IsUnnamed(wanted) || segment.Any(signal => IsSameChannel(signal.Label, wanted));
        if (Channels is null || segment.Count == 1 || Channels.All(IsThere))
        {
            return segment;
        }

        using Recording paired = PairedRecording.Of(Recording.FromSignals(segment, "The segment"), Channels);
        int[] pairs = [.. Enumerable.Range(segment.Count, paired.Channels.Count - segment.Count)];
        return [.. segment, .. paired.ReadBetween(pairs)];
    }

    private IEnumerable<Signal> Match(IReadOnlyList<Signal> segment, RunOptions run)
    {
        string[] labels = [.. segment.Select(signal => signal.Label)];
        WarnOfOtherElectrode(labels, run);

        if (Channels is null || labels.SequenceEqual(Channels) || (labels.Length == 1 && Channels.Count == 1))
        {
            return segment;
        }

        var unused = segment.ToList();
        var matched = new List<Signal>();
        foreach (string wanted in Channels.Where(label => !IsUnnamed(label)))
        {
            if (unused.Find(signal => IsSameChannel(signal.Label, wanted)) is { } found)
            {
                matched.Add(found);
                unused.Remove(found);
            }
        }

        if (matched.Count == Channels.Count)
        {
            if (unused.Count > 0)
            {
                run.Warn(
                    DiagnosticCodes.ExtraChannelsIgnored,
                    null,
                    $"Only the channels that {Source} has are used: {List(Channels)}."
                );
            }

            return matched;
        }

        // Names that disagree only in part say that these are other channels, not the same ones under other names.
        if (labels.Length != Channels.Count || matched.Count > 0)
        {
            throw new InputException(
                DiagnosticCodes.SegmentsDiffer,
                null,
                $"It has {Describe(labels)}, but {Source} has {Describe(Channels)}. "
                    + $"Choose channels with {Mention.Channel}, "
                    + $"or average over them with \"channels\": \"mean\" in the recipe."
            );
        }

        run.Warn(
            DiagnosticCodes.ChannelsMatchedByOrder,
            null,
            $"Channels named otherwise than those of {Source} ({List(Channels)}) are taken in their order."
        );
        return segment;

        static string Describe(IReadOnlyList<string> names) =>
            names.Count == 1 ? "1 channel" : $"{names.Count} channels ({List(names)})";
    }

    private void WarnOfOtherElectrode(string[] labels, RunOptions run)
    {
        if (labels is not [var given] || Channels is not [var expected])
        {
            return;
        }

        if (ElectrodeLabel.Parse(given) is { } one && ElectrodeLabel.Parse(expected) is { } other && one != other)
        {
            run.Warn(
                DiagnosticCodes.OtherElectrode,
                null,
                $"The channel {given} is taken for {expected}, which {Source} has. "
                    + $"Another electrode may give other results."
            );
        }
    }

    private Signal AtRate(Signal signal, RunOptions run)
    {
        if (RateHz is not { } rateHz || IsSameRate(signal.RateHz, rateHz))
        {
            return signal;
        }

        run.Warn(
            DiagnosticCodes.SegmentResampled,
            null,
            $"Input at {signal.RateHz:G6} Hz is resampled to {rateHz:G6} Hz, the rate of {Source}."
        );
        return signal.Resample(rateHz);
    }
}
