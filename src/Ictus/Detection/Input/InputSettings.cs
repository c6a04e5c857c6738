using System.Text.Json.Nodes;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>How every channel is prepared and cut into windows. Each window is one step of the search.</summary>
/// <param name="RateHz">The working rate, to which every channel is resampled.</param>
/// <param name="HighPassHz">The corner of the filter that removes drift.</param>
/// <param name="WindowSeconds">The length of a window, which is a whole number of hops.</param>
/// <param name="HopSeconds">The time from one step to the next.</param>
internal sealed record InputSettings(double RateHz, double HighPassHz, double WindowSeconds, double HopSeconds)
{
    public static readonly string[] Keys = ["rate", "highPass", "window", "hop"];

    /// <summary>The longest run of lost samples that is filled in. Format 1 fills none.</summary>
    public double BridgeSeconds { get; init; }

    public int WindowSamples => (int)Math.Round(WindowSeconds * RateHz);

    public int HopSamples => (int)Math.Round(HopSeconds * RateHz);

    public static InputSettings FromJson(JsonObject json)
    {
        double rateHz = json.Number("rate", 32, 512);
        double windowSeconds = json.Number("window", 1, 30);
        double highPassHz = json.Number("highPass", 0.05, 5);
        double hopSeconds = json.Number("hop", 0.25, windowSeconds);
        var settings = new InputSettings(rateHz, highPassHz, windowSeconds, hopSeconds);

        double hopError = Math.Abs(settings.HopSamples - (hopSeconds * rateHz));
        double windowError = Math.Abs(settings.WindowSamples - (windowSeconds * rateHz));
        if (hopError + windowError > 1e-9 || settings.WindowSamples % settings.HopSamples != 0)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "hop",
                $"\"hop\" must be a whole number of samples and \"window\" a whole number of hops, "
                    + $"but they are {hopSeconds} s and {windowSeconds} s at {rateHz} Hz."
            );
        }

        return settings;
    }

    /// <summary>The nearest whole number of steps.</summary>
    public int Steps(double seconds) => (int)Math.Round(seconds / HopSeconds);

    /// <summary>The middle of a step's window, counted from the start of its stretch.</summary>
    public double CentreSeconds(int step) => (step * HopSeconds) + (WindowSeconds / 2);

    /// <summary>The time that a step stands for: one hop around its centre. The first also covers all before.</summary>
    public Interval StepAt(double stretchStartSeconds, int step)
    {
        double start = step == 0 ? 0 : CentreSeconds(step) - (HopSeconds / 2);
        return new Interval(stretchStartSeconds + start, stretchStartSeconds + CentreSeconds(step) + (HopSeconds / 2));
    }
}
