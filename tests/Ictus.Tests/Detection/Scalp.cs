using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Tests.Detection;

/// <summary>Synthetic recordings for the tests of detection.</summary>
internal static class Scalp
{
    public static Interval SeizureTime { get; } = new(70, 110);

    public static IReadOnlyList<Signal> WithSeizure { get; } = SyntheticEeg.Generate(140, SeizureTime);

    public static Detections Detect(
        IEnumerable<Signal> signals,
        DetectOptions options = null,
        List<string> warnings = null
    ) =>
        Detector.BuiltIn.Detect(
            Recording.FromSignals([.. signals]),
            options,
            new RunOptions { Threads = 1, OnWarning = warnings is null ? null : warnings.Add }
        );

    /// <summary>Three channels over the left temporal lobe, for 130 s.</summary>
    public static AnnotatedRecording Annotated(string patient, int seed, Interval? seizure)
    {
        Signal[] signals = [.. SyntheticEeg.Generate(130, seizure, seed, rateHz: 100).Skip(5).Take(3)];
        Seizure[] marks = seizure is { } time ? [new Seizure(time.StartSeconds, time.DurationSeconds)] : [];
        return new AnnotatedRecording(patient, patient, marks, () => Recording.FromSignals(signals));
    }

    /// <summary>A copy in which each sample is what <paramref name="change"/> makes of it and its time.</summary>
    public static Signal Changed(this Signal signal, Func<double, double, double> change) =>
        signal.WithSamples(signal.Samples.ToArray().Select((sample, i) => change(sample, i / signal.RateHz)).ToArray());

    public static Signal Named(this Signal signal, string label, string unit = "µV") =>
        new(signal.Memory, signal.RateHz) { Label = label, Unit = unit };

    public static void ShouldBe(this IEnumerable<Seizure> found, Interval truth)
    {
        Seizure seizure = Assert.Single(found);
        Assert.InRange(seizure.OnsetSeconds, truth.StartSeconds - 6, truth.StartSeconds + 10);
        Assert.InRange(seizure.Interval.EndSeconds, truth.EndSeconds - 10, truth.EndSeconds + 6);
    }

    public static void ShouldEqual(this Detections actual, Detections expected)
    {
        Assert.Equal(expected.Probabilities, actual.Probabilities);
        Assert.Equal(expected.Unreadable, actual.Unreadable);
        Assert.Equal(expected.Select(Flat), actual.Select(Flat));
    }

    public static (Interval, double?, string) Flat(Seizure seizure) =>
        (seizure.Interval, seizure.Confidence, string.Join(',', seizure.Channels));
}
