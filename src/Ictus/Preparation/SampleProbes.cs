namespace Ictus.Signals;

/// <summary>
/// Reads a few short runs of samples, against which guesses are checked without reading a whole file.
/// </summary>
internal static class SampleProbes
{
    private const int MaxProbes = 12;

    // About a second of scalp EEG.
    private const int ProbeSamples = 256;
    private const int MaxProbeSamples = 2048;

    /// <summary>Places from the start (0) to the end (1) of a recording, with its middle first.</summary>
    public static IEnumerable<double> Places(Recording recording, int channel)
    {
        Channel info = recording.Channels[channel];
        int count = (int)Math.Clamp(Math.Ceiling((double)info.SampleCount / LengthOf(info)), 1, MaxProbes);
        IEnumerable<double> places = Enumerable.Range(0, count).Select(i => count == 1 ? 0 : i / (count - 1.0));
        return places.OrderBy(place => Math.Abs(place - 0.5));
    }

    /// <summary>
    /// A run of each channel at a place from 0 to 1, in the file's unit. Samples that cannot be read give empty runs:
    /// whoever needs them reports the damage.
    /// </summary>
    public static double[][] Read(Recording recording, int[] channels, double place)
    {
        var runs = new double[channels.Length][];
        IEnumerable<int[]> groups = Enumerable
            .Range(0, channels.Length)
            .GroupBy(i => (recording.Channels[channels[i]].RateHz, recording.Channels[channels[i]].SampleCount))
            .Select(alike => alike.ToArray());
        foreach (int[] positions in groups)
        {
            double[][] read = ReadAlike(recording, [.. positions.Select(i => channels[i])], place);
            foreach ((int position, double[] run) in positions.Zip(read))
            {
                runs[position] = run;
            }
        }

        return runs;
    }

    private static int LengthOf(Channel channel) => (int)Math.Clamp(channel.RateHz ?? 0, ProbeSamples, MaxProbeSamples);

    private static double[][] ReadAlike(Recording recording, int[] channels, double place)
    {
        Channel info = recording.Channels[channels[0]];
        int length = (int)Math.Min(info.SampleCount, LengthOf(info));
        long first = (long)(place * (info.SampleCount - length));
        double[][] runs = [.. channels.Select(_ => new double[length])];
        try
        {
            recording.ReadBlock(channels, first, [.. runs.Select(run => run.AsMemory())]);
            return runs;
        }
        catch (InputException)
        {
            return [.. channels.Select(_ => Array.Empty<double>())];
        }
    }
}
