using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Detection;

/// <summary>
/// The built-in detector was trained on these six people. tests/release/artefacts.sh runs the same tests on a model
/// that was not, which it names in ICTUS_DETECTOR.
/// </summary>
public class ArtefactTests
{
    private static readonly string[] Subjects = ["00", "01", "02", "03", "05", "06"];
    private static readonly Lazy<IReadOnlyList<Signal>[]> Healthy = new(() => [.. Subjects.Select(Read)]);
    private static readonly Lazy<IReadOnlyList<Signal>> Synthetic = new(() => SyntheticEeg.Generate(130, seed: 3));

    private static readonly Detector Tested = Environment.GetEnvironmentVariable("ICTUS_DETECTOR") is { } path
        ? JsonFile.Read(path, Detector.Parse)
        : Detector.BuiltIn;

    public static TheoryData<string> Kinds => [.. ElectrodeArtefact.Kinds];

    [SharedTheory]
    [MemberData(nameof(Kinds))]
    public void A_minute_of_artefact_in_healthy_EEG_gives_no_event(string kind) =>
        Assert.Empty(
            Healthy.Value.SelectMany(
                (signals, person) =>
                    Detect(new ElectrodeArtefact(kind, person).AddTo(signals, person % 3 * 35))
                        .Select(seizure => $"{Subjects[person]}: {seizure}")
            )
        );

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_minute_of_artefact_in_synthetic_EEG_gives_no_event(string kind) =>
        Assert.Empty(Detect(new ElectrodeArtefact(kind, person: 3).AddTo(Synthetic.Value, 60)));

    private static Detections Detect(IEnumerable<Signal> signals) =>
        Tested.Detect(Recording.FromSignals([.. signals]), run: RunOptions.Default.Inner);

    private static IReadOnlyList<Signal> Read(string subject)
    {
        string name = $"sub-Subject{subject}";
        using Recording recording = EegFile.Open(
            Shared.Data($"scalp/{name}/eeg/{name}_task-szMonitoring_run-01_eeg.edf")
        );
        return recording.ReadAll(to: 140);
    }
}
