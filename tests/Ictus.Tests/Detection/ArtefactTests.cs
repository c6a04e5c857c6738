using Ictus.Detection;
using Ictus.Dsp;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Detection.Scalp;

namespace Ictus.Tests.Detection;

/// <summary>
/// The artefacts here share no code with those of training: they have other shapes, and are added to electrodes at the
/// recorded rate.
/// </summary>
public class ArtefactTests
{
    private static readonly string[] Subjects = ["00", "01", "02", "03", "05", "06"];
    private static readonly Lazy<IReadOnlyList<Signal>[]> Healthy = new(() => [.. Subjects.Select(Read)]);

    public static TheoryData<string> Artefacts =>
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
        ];

    [SharedTheory]
    [MemberData(nameof(Artefacts))]
    public void A_minute_of_artefact_in_healthy_EEG_gives_no_event(string artefact) =>
        Assert.Empty(
            Healthy.Value.SelectMany(
                (signals, i) =>
                    Detect(Add(artefact, signals, new Rng(i), start: i % 3 * 35))
                        .Select(seizure => $"{Subjects[i]}: {seizure}")
            )
        );

    [Theory]
    [MemberData(nameof(Artefacts))]
    public void A_minute_of_artefact_in_synthetic_EEG_gives_no_event(string artefact) =>
        Assert.Empty(Detect(Add(artefact, SyntheticEeg.Generate(130, seed: 3), new Rng(3), start: 60)));

    private static IReadOnlyList<Signal> Read(string subject)
    {
        using Recording recording = EegFile.Open(
            Shared.Data($"scalp/sub-Subject{subject}/eeg/sub-Subject{subject}_task-szMonitoring_run-01_eeg.edf")
        );
        return recording.ReadAll(to: 140);
    }

    private static IEnumerable<Signal> Add(string artefact, IReadOnlyList<Signal> signals, Rng rng, double start) =>
        signals.Select(signal =>
        {
            string name = ElectrodeLabel.Parse(signal.Label)?.Electrode;
            double front = name switch
            {
                "Fp1" or "Fp2" => 1,
                "F3" or "F4" or "Fz" => 0.4,
                "F7" or "F8" => 0.3,
                "C3" or "C4" or "Cz" => 0.1,
                _ => 0,
            };
            double jaw = name switch
                {
                    "T7" or "T8" => 1,
                    "F7" or "F8" or "P7" or "P8" => 0.6,
                    _ => 0.25,
                },
                pickUp = rng.Uniform(0.2, 1);
            double[] muscle = new double[signal.Length];
            if (artefact.StartsWith("chewing", StringComparison.Ordinal))
            {
                Butterworth
                    .BandPass(2, 20, 100, signal.RateHz)
                    .Filter([.. muscle.Select(_ => 2 * rng.Normal())], muscle);
            }

            static double Gaussian(double seconds, double width) =>
                Math.Exp(-0.5 * seconds * seconds / (width * width));
            return signal.Changed(
                (sample, seconds) =>
                    (seconds - start) switch
                    {
                        < 0 or >= 60 => sample,
                        var t => artefact switch
                        {
                            "hum 50" => sample + (300 * pickUp * Math.Sin(Math.Tau * 50 * t)),
                            "hum 60" => sample + (300 * pickUp * Math.Sin(Math.Tau * 60 * t)),
                            "blinks" => sample + (200 * front * Gaussian(((t + Math.Sin(t)) % 2.5) - 1, 0.09)),
                            "fast blinks" => sample + (250 * front * Gaussian((t % 0.8) - 0.4, 0.08)),
                            "chewing" => sample
                                + (t % 0.7 < 0.3 ? 120 * jaw * muscle[(int)(seconds * signal.RateHz)] : 0),
                            "chewing with sway" => sample
                                + (
                                    jaw
                                    * (
                                        (
                                            80
                                            * Math.Max(0, Math.Sin(Math.Tau * 1.5 * t))
                                            * muscle[(int)(seconds * signal.RateHz)]
                                        ) + (60 * Math.Sin(Math.Tau * 1.5 * t))
                                    )
                                ),
                            "pops" => sample
                                + (name is "C3" or "T8" ? 500 * Math.Exp(-((t + Math.Sin(t) + 1) % 3) / 0.3) : 0),
                            "regular pops" => sample + (name == "P3" ? 300 * Math.Exp(-(t % 1) / 0.1) : 0),
                            "flat" => jaw > 0.5 ? 0 : sample,
                            "saturated" => front > 0.2
                                ? Math.Clamp(sample + (2000 * Math.Sin(Math.Tau * 0.3 * t)), -800, 800)
                                : sample,
                            "overdriven" => Math.Clamp(30 * sample, -300, 300),
                            _ => sample,
                        },
                    }
            );
        });
}
