using System.Text.Json.Nodes;
using Ictus.Decomposition;

namespace Ictus.Detection;

/// <summary>The keys of a recipe that say how EWT rhythms are measured and compared with their past.</summary>
internal sealed class RhythmSettings
{
    public static readonly string[] Keys = ["method", "features", "context", "recentPast", "longPast", "caution"];

    public RhythmSettings(JsonObject json, InputSettings input)
    {
        Input = input;
        RhythmGains = GainsOf(Decomposers.All.Parse(json["method"]));
        Layout = new StepLayout(RhythmGains.Count, FeaturesOf(json["features"]));
        ContextSeconds = json.Number("context", 0, 60);
        RecentPastSeconds = json.Number("recentPast", 10, 3600);
        LongPastSeconds = json.Number("longPast", 60, 7200);
        Caution = json.Number("caution", 0, 10);
        Measures = BatchMeasures.OnWidestVectors(this);
    }

    public InputSettings Input { get; }

    /// <summary>The gain of each rhythm's empirical wavelet at each bin of a window's spectrum.</summary>
    public IReadOnlyList<double[]> RhythmGains { get; }

    public StepLayout Layout { get; }

    public BatchMeasures Measures { get; }

    /// <summary>The classifier sees features averaged over this long before and after a step.</summary>
    public double ContextSeconds { get; }

    public double RecentPastSeconds { get; }

    public double LongPastSeconds { get; }

    /// <summary>What is taken from the log odds of a step that has no past.</summary>
    public double Caution { get; }

    private static string[] FeaturesOf(JsonNode? names)
    {
        string[] known = [.. MeasureNames.All(1).Distinct()];
        string[] chosen = [.. JsonValues.To<IReadOnlyList<string>>(names, "features")];
        if (chosen.Length == 0)
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "features",
                $"\"features\" is empty. A detector's are: {string.Join(", ", known)}."
            );
        }

        if (chosen.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new OptionException(
                DiagnosticCodes.UnknownName,
                "features",
                Spelling.Unknown("detector feature", unknown, known)
            );
        }

        return chosen;
    }

    private double[][] GainsOf(Decomposer method)
    {
        if (method is not Ewt { AutomaticCuts: false } ewt)
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "method",
                $"This \"method\" must be ewt with fixed \"bands\", since a rhythm is compared with the same rhythm "
                    + $"in the past."
            );
        }

        MeyerBank bank = ewt.FilterBank(Input.RateHz);
        int length = Input.WindowSamples;
        double[] GainsOfBand(int band) =>
            [.. Enumerable.Range(0, (length / 2) + 1).Select(bin => bank.Gain(band, (double)bin / length))];

        double[][] gains = [.. Enumerable.Range(0, bank.Count).Select(GainsOfBand)];
        if (!gains.All(band => band.Max() > 0.5) || bank.Cuts[^1] * length < EvolutionMeasures.LeastBins)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "bands",
                $"A window of {Input.WindowSeconds} s is too short to tell these \"bands\" apart. "
                    + $"Make them wider, or the window longer."
            );
        }

        return gains;
    }
}
