using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>Recognises numbered headings, such as X1 and X2, over the samples of a segment in each row.</summary>
internal static class SampleHeadings
{
    // Numbered columns could be features too. A rate shows that they are not, and so does their number.
    private const int MinSamplesWithRate = 8;
    private const int MinSamplesWithoutRate = 64;

    private const int BonnCutSamples = 178;

    // The densest caps have 256 electrodes and a few other inputs.
    private const int MaxLikelyChannels = 300;

    private static readonly string[] Prefixes =
    [
        "",
        "x",
        "v",
        "s",
        "t",
        "p",
        "c",
        "var",
        "col",
        "column",
        "sample",
        "samples",
        "value",
        "val",
        "point",
        "data",
        "signal",
    ];

    /// <summary>Whether most columns of values are samples.</summary>
    /// <param name="roles">The columns.</param>
    /// <param name="rowsAreSeparate">Whether something other than labels shows that rows are not times.</param>
    /// <param name="options">The rate, if the user gave one.</param>
    public static bool AreSamples(ColumnRoles roles, bool rowsAreSeparate, ReadOptions options)
    {
        if (roles.Label is null && !rowsAreSeparate && !IsBonnCut(roles.Headings))
        {
            return false;
        }

        int samples = ColumnsOf(roles).Length;
        bool hasRate = options.RateHz is not null || roles.Names.Any(name => name.IsRate);
        return 2 * samples > roles.Values.Length
            && samples >= (hasRate ? MinSamplesWithRate : MinSamplesWithoutRate)
            && !roles.Names.Any(name => name.IsTime);
    }

    /// <summary>Whether numbered headings are samples and not channels, where no label or id shows it.</summary>
    public static bool AreSamplesWithoutLabels(string[] headings, Func<double> estimateRows, ReadOptions options)
    {
        if (headings.Length < MinSamplesWithRate)
        {
            return false;
        }

        NumberedHeading[] numbered = [.. headings.Select(Parse).OfType<NumberedHeading>()];
        int samples = numbered.Length;
        if (2 * samples <= headings.Length || !AreConsecutive(numbered))
        {
            return false;
        }

        double rows = estimateRows();
        bool fitsModel = options.Expected?.Samples == samples;
        if (numbered[0].Prefix.Length == 0)
        {
            // Under bare numbers, a few long rows are as likely to be the channels of one recording.
            int maxChannels = options.Expected?.HasOneChannel == true ? 1 : samples;
            return fitsModel && rows > maxChannels;
        }

        return fitsModel || samples > MaxLikelyChannels || (samples >= MinSamplesWithoutRate && rows < samples);
    }

    /// <summary>Whether the headings are X1 to X178, as where each Bonn file is cut into 23 rows.</summary>
    public static bool IsBonnCut(string[] headings) =>
        headings.Count(heading => heading is ['X' or 'x', >= '1' and <= '9', ..]) == BonnCutSamples
        && headings.Contains("X178", StringComparer.OrdinalIgnoreCase);

    /// <summary>The columns with the commonest prefix, in the order of their numbers.</summary>
    public static int[] ColumnsOf(ColumnRoles roles)
    {
        var numbered = new List<(int Column, NumberedHeading Heading)>();
        foreach (int column in roles.Values)
        {
            if (Parse(roles.Headings[column]) is { } heading)
            {
                numbered.Add((column, heading));
            }
        }

        var commonest = numbered.GroupBy(entry => entry.Heading.Prefix).MaxBy(group => group.Count());
        return commonest is null ? [] : [.. commonest.OrderBy(entry => entry.Heading.Number).Select(e => e.Column)];
    }

    private static bool AreConsecutive(NumberedHeading[] headings)
    {
        NumberedHeading first = headings[0];
        return first.Number is 0 or 1
            && headings.Index().All(heading => heading.Item == first with { Number = first.Number + heading.Index });
    }

    private static NumberedHeading? Parse(string heading)
    {
        int firstDigit = heading.AsSpan().IndexOfAnyInRange('0', '9');
        if (firstDigit < 0)
        {
            return null;
        }

        // A heading without a prefix is a number as a whole, and may have a sign.
        string prefix = new ColumnName(heading[..firstDigit], "").Key;
        string digits = prefix.Length == 0 ? heading : heading[firstDigit..];
        return Prefixes.Contains(prefix) && NumberText.TryParse(digits, out double number)
            ? new NumberedHeading(prefix, number)
            : null;
    }

    private sealed record NumberedHeading(string Prefix, double Number);
}
