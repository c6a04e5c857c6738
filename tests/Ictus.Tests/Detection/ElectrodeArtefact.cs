using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Tests.Detection;

/// <summary>
/// A minute of an artefact in referential EEG. These share no code with the artefacts of training: they have other
/// shapes, and are added to electrodes at the recorded rate.
/// </summary>
internal sealed class ElectrodeArtefact(string kind, int person)
{
    public static readonly string[] Kinds =
    [
        "none",
        "hum 50",
        "hum 60",
        "blinks",
        "fast blinks",
        "chewing",
        "chewing with sway",
        "pops",
        "regular pops",
        "flat",
        "saturated",
        "overdriven",
        "sine at one electrode",
        "sawtooth at one electrode",
        "flutter",
        "tremor",
        "waxing tremor",
        "sine of a machine",
        "pulses of a machine",
    ];

    private readonly Rng rng = new(person);

    // From 0 to 1, so that six people span each range of frequencies.
    private readonly double place = person % 6 / 5.0;

    public IEnumerable<Signal> AddTo(IReadOnlyList<Signal> signals, double startSeconds) =>
        signals.Select(signal =>
        {
            Func<double, double, double> change = At(ElectrodeLabel.Parse(signal.Label)?.Electrode, signal);
            return signal.Changed(
                (sample, seconds) =>
                    seconds - startSeconds is >= 0 and < 60 ? change(sample, seconds - startSeconds) : sample
            );
        });

    private static double Gaussian(double seconds, double width) =>
        Math.Exp(-0.5 * seconds * seconds / (width * width));

    private static double Sine(double cycles) => Math.Sin(Math.Tau * cycles);

    // The cycles of a rhythm whose frequency sways by 2%.
    private static double Swaying(double hz, double t) => hz * (t + (0.02 * Math.Sin(0.9 * t) / 0.9));

    private Func<double, double, double> At(string electrode, Signal signal)
    {
        double front = electrode switch
        {
            "Fp1" or "Fp2" => 1,
            "F3" or "F4" or "Fz" => 0.4,
            "F7" or "F8" => 0.3,
            "C3" or "C4" or "Cz" => 0.1,
            _ => 0,
        };
        double jaw = electrode switch
        {
            "T7" or "T8" => 1,
            "F7" or "F8" or "P7" or "P8" => 0.6,
            _ => 0.25,
        };
        double back = electrode switch
        {
            "O1" => 1,
            "P7" or "O2" => 0.7,
            "P3" or "T7" => 0.4,
            "P8" or "Pz" => 0.2,
            _ => 0,
        };
        double faulty = electrode == new[] { "T7", "C4", "F3" }[person % 3] ? 1 : 0;
        double pickUp = rng.Uniform(0.2, 1);
        double[] muscle = kind.StartsWith("chewing", StringComparison.Ordinal) ? Muscle(signal) : null;

        double MuscleAt(double t) => muscle[(int)(t * signal.RateHz)];
        double Tremor(double t) => Sine(Swaying(4 + (2 * place), t)) + (0.25 * Sine(2 * Swaying(4 + (2 * place), t)));
        double flutterHz = 2 + (2 * place);

        return kind switch
        {
            "hum 50" => (x, t) => x + (300 * pickUp * Sine(50 * t)),
            "hum 60" => (x, t) => x + (300 * pickUp * Sine(60 * t)),
            "blinks" => (x, t) => x + (200 * front * Gaussian(((t + Math.Sin(t)) % 2.5) - 1, 0.09)),
            "fast blinks" => (x, t) => x + (250 * front * Gaussian((t % 0.8) - 0.4, 0.08)),
            "chewing" => (x, t) => x + (t % 0.7 < 0.3 ? 120 * jaw * MuscleAt(t) : 0),
            "chewing with sway" => (x, t) =>
                x + (jaw * ((80 * Math.Max(0, Sine(1.5 * t)) * MuscleAt(t)) + (60 * Sine(1.5 * t)))),
            "pops" => (x, t) =>
                x + (electrode is "C3" or "T8" ? 500 * Math.Exp(-((t + Math.Sin(t) + 1) % 3) / 0.3) : 0),
            "regular pops" => (x, t) => x + (electrode == "P3" ? 300 * Math.Exp(-(t % 1) / 0.1) : 0),
            "flat" => (x, _) => jaw > 0.5 ? 0 : x,
            "saturated" => (x, t) => front > 0.2 ? Math.Clamp(x + (2000 * Sine(0.3 * t)), -800, 800) : x,
            "overdriven" => (x, _) => Math.Clamp(30 * x, -300, 300),
            "sine at one electrode" => (x, t) => x + (150 * faulty * Sine(Swaying(2 + (6 * place), t))),
            "sawtooth at one electrode" => (x, t) => x + (300 * faulty * (((1.5 + (4 * place)) * t % 1) - 0.5)),
            "flutter" => (x, t) => x + (200 * front * Gaussian(((Swaying(flutterHz, t) % 1) - 0.5) / flutterHz, 0.055)),
            "tremor" => (x, t) => x + (100 * back * Sine((4 + (2 * place)) * t)),
            "waxing tremor" => (x, t) => x + (100 * back * (1 + (0.4 * Sine(0.13 * t))) * Tremor(t)),
            "sine of a machine" => (x, t) => x + (120 * pickUp * Sine((2.5 + (11 * place)) * t)),
            "pulses of a machine" => (x, t) => x + ((1.5 + (5 * place)) * t % 1 < 0.3 ? 200 * pickUp : 0),
            _ => (x, _) => x,
        };
    }

    private double[] Muscle(Signal signal)
    {
        double[] muscle = new double[signal.Length];
        Butterworth.BandPass(2, 20, 100, signal.RateHz).Filter([.. muscle.Select(_ => 2 * rng.Normal())], muscle);
        return muscle;
    }
}
