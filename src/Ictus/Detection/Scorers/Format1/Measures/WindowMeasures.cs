using System.Numerics.Tensors;

namespace Ictus.Detection;

/// <summary>
/// All that is measured in one window of one channel. Powers are natural logarithms, so a contrast is a difference.
/// </summary>
internal sealed class WindowMeasures
{
    public const string StrengthName = "peak_power";
    public const string RhythmicityName = "prominence";

    /// <summary>
    /// The measures that depend on the gain. Only their contrasts with the channel's past are used, so being loud is
    /// no evidence.
    /// </summary>
    public static readonly string[] LevelNames = ["total_power", "power", "envelope_floor", "peak_power"];

    private readonly WindowSpectrum spectrum;
    private readonly RhythmMeasures[] rhythms;
    private readonly ShapeMeasures[] shapes;
    private readonly EvolutionMeasures evolution;
    private readonly NoveltyMeasures novelty;

    public WindowMeasures(RhythmSettings settings)
    {
        spectrum = new WindowSpectrum(settings);
        rhythms = [.. settings.RhythmGains.Select(gains => new RhythmMeasures(spectrum, gains))];

        // Once as recorded, and once whitened, so that slow waves do not hide a faster rhythm.
        shapes = [new(spectrum, _ => 1), new(spectrum, hz => 1e-3 + (hz * hz / (1 + (hz / 4))))];
        evolution = new EvolutionMeasures(spectrum, settings.Input);
        novelty = new NoveltyMeasures(spectrum, settings);
    }

    /// <summary>The name of each value that <see cref="Measure"/> writes.</summary>
    public static IEnumerable<string> Names(int rhythms) =>
        [
            "total_power",
            .. Enumerable.Repeat(RhythmMeasures.Names, rhythms).SelectMany(names => names),
            .. ShapeMeasures.Names,
            .. ShapeMeasures.Names,
            .. EvolutionMeasures.Names,
            .. NoveltyMeasures.Names,
        ];

    /// <summary>The next window does not follow on from the last.</summary>
    public void Forget()
    {
        evolution.Forget();
        novelty.Forget();
    }

    public void Measure(ReadOnlySpan<double> window, Span<double> values)
    {
        spectrum.Transform(window);
        double logTotalPower = Math.Log(TensorPrimitives.Sum<double>(spectrum.Power));
        values[0] = logTotalPower;
        values = values[1..];
        foreach (RhythmMeasures rhythm in rhythms)
        {
            rhythm.Measure(logTotalPower, values);
            values = values[RhythmMeasures.Names.Length..];
        }

        foreach (ShapeMeasures shape in shapes)
        {
            shape.Measure(values);
            values = values[ShapeMeasures.Names.Length..];
        }

        evolution.Measure(values);
        novelty.Measure(values[EvolutionMeasures.Names.Length..]);
    }
}
