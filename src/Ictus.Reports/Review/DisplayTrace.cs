using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>Where a trace is from, which decides its colour, its scale and its spectrogram.</summary>
internal enum TraceRegion
{
    Left,
    Right,

    /// <summary>EEG of the midline, of both sides, or of an unknown place.</summary>
    Middle,
    Ecg,

    /// <summary>Neither EEG nor ECG.</summary>
    Other,
}

/// <summary>One line of a page of EEG.</summary>
/// <param name="Label">Its name.</param>
/// <param name="Source">Its channels.</param>
/// <param name="Chain">Neighbours with the same number are drawn closer together.</param>
/// <param name="Region">Where it is from.</param>
internal sealed record DisplayTrace(string Label, TraceSource Source, int Chain, TraceRegion Region)
{
    /// <summary>Whether the mean of its montage's channels is subtracted.</summary>
    public bool IsAgainstAverage { get; init; }

    public bool IsEeg => Region is not (TraceRegion.Ecg or TraceRegion.Other);

    /// <summary>In the 10-20 system odd numbers are on the left, and even ones on the right.</summary>
    public static TraceRegion RegionOf(string label)
    {
        if (ElectrodeLabel.Parse(label) is not { } name)
        {
            return TraceRegion.Middle;
        }

        TraceRegion plus = SideOf(name.Electrode);
        TraceRegion minus = name.IsBipolar ? SideOf(name.Reference) : plus;
        if (plus == TraceRegion.Middle)
        {
            return minus;
        }

        return minus == plus || minus == TraceRegion.Middle ? plus : TraceRegion.Middle;
    }

    private static TraceRegion SideOf(string electrode)
    {
        if (!char.IsAsciiDigit(electrode[^1]))
        {
            return TraceRegion.Middle;
        }

        return (electrode[^1] - '0') % 2 == 1 ? TraceRegion.Left : TraceRegion.Right;
    }
}
