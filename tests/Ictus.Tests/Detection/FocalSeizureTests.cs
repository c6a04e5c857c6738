using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Detection.Scalp;

namespace Ictus.Tests.Detection;

/// <summary>
/// The built-in model has seen these patients, so this shows only that quiet channels do not drown a focus.
/// </summary>
public class FocalSeizureTests
{
    [SharedTheory]
    [InlineData("PN00", "Fp2-F8,F8-T8,T8-P8")]
    [InlineData("PN03", "Fp2-F8,F8-T8,T8-P8")]
    [InlineData("PN05", "Fp1-F7,F7-T7,T7-P7")]
    [InlineData("PN12", "Fp1-F7,F7-T7,T7-P7")]
    [InlineData("PN17", "Fp2-F8,F8-T8,T8-P8")]
    public void A_seizure_that_stays_in_one_temporal_chain_is_found(string patient, string chain) =>
        AssertFoundIn(patient, chain, new DetectOptions());

    // PN17's seizure is on the right. From 3 to 9 Hz the left chain has under half of its amplitude.
    [SharedFact]
    public void Its_faint_spread_to_the_other_side_is_found_at_ten_false_alarms_a_day() =>
        AssertFoundIn("PN17", "Fp1-F7,F7-T7,T7-P7", new DetectOptions { FalseAlarmsPerDay = 10 });

    private static void AssertFoundIn(string patient, string chain, DetectOptions options)
    {
        Signal[] before = Pairs(patient, run: 1);
        Signal[] seizure = Pairs(patient, run: 2);
        Signal[] calm = Pairs(patient, run: 3);

        Signal Spliced(Signal pair, int i)
        {
            Signal after = chain.Split(',').Contains(pair.Label) ? seizure[i] : calm[i];
            return pair.WithSamples((double[])[.. pair.Samples, .. after.Samples]);
        }

        Detections found = Detect(before.Select(Spliced), options);
        Assert.NotEmpty(found);
        Assert.All(found, one =>
            Assert.True(
                one.OnsetSeconds >= 49 && one.Interval.EndSeconds > 55,
                $"{one} is not within the seizure, which begins at 55 s."
            )
        );
    }

    private static Signal[] Pairs(string patient, int run)
    {
        using Recording recording = EegFile.Open(
            Shared.Data($"scalp/sub-{patient}/eeg/sub-{patient}_task-szMonitoring_run-0{run}_eeg.edf")
        );
        IReadOnlyList<Signal> electrodes = recording.ReadAll(to: 55);
        return
        [
            .. Montage
                .Of(recording.Channels)
                .Derivations.Select(pair =>
                    electrodes[pair.Plus]
                        .Changed(
                            (sample, seconds) =>
                                sample
                                - electrodes[pair.Minus.Value].Samples[(int)Math.Round(seconds * electrodes[0].RateHz)]
                        )
                        .Named(pair.Label)
                ),
        ];
    }
}
