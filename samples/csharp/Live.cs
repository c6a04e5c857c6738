using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Samples;

/// <summary>
/// Feeds the detector a quarter of a second at a time, as an amplifier would. A file without gaps, at one rate, stands
/// in for it.
/// </summary>
internal static class Live
{
    public static void Run(string path)
    {
        using Recording amplifier = EegFile.Open(path);
        LiveDetection live = Detector.BuiltIn.Start(amplifier.Channels);

        Channel first = amplifier.Channels[0];
        int blockLength = (int)(first.RateHz.GetValueOrDefault() / 4);
        double[][] block = [.. amplifier.Channels.Select(_ => new double[blockLength])];
        bool wasInSeizure = false;
        for (long sample = 0; sample + blockLength <= first.SampleCount; sample += blockLength)
        {
            for (int channel = 0; channel < block.Length; channel++)
            {
                amplifier.ReadSamples(channel, sample, block[channel]);
            }

            live.Push([.. block]);
            if (live.Ongoing is { } seizure && !wasInSeizure)
            {
                Console.WriteLine(
                    $"At {live.Seconds:0.0} s: a seizure seems to be under way since {seizure.OnsetSeconds:0.0} s"
                );
            }

            wasInSeizure = live.Ongoing is not null;
        }

        foreach (Seizure seizure in live.Finish())
        {
            string channels = string.Join(", ", seizure.Channels);
            Console.WriteLine(
                $"Seizure from {seizure.OnsetSeconds:0.0} s for {seizure.DurationSeconds:0.0} s in {channels}"
            );
        }
    }
}
