using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>A clip, with what the making of excerpts needs to know of it.</summary>
internal sealed class TrainingClip
{
    private readonly InputSettings input;

    private TrainingClip(Clip clip, InputSettings input)
    {
        Clip = clip;
        this.input = input;
        ChannelsByLevel = [.. clip.Seizures.Select(LoudestFirst)];
    }

    public Clip Clip { get; }

    public string Person => Clip.Source.Patient;

    /// <summary>For each seizure, the channels from the loudest to the quietest. It shows in the first.</summary>
    public int[][] ChannelsByLevel { get; }

    public static TrainingClip[] AllOf(IReadOnlyList<Clip> clips, InputSettings input, RunOptions run)
    {
        var prepared = new TrainingClip[clips.Count];
        run.For(clips.Count, i => prepared[i] = new TrainingClip(clips[i], input));
        return prepared;
    }

    private int[] LoudestFirst(Interval seizure)
    {
        double Level(float[] samples)
        {
            int first = (int)Math.Clamp(seizure.StartSeconds * input.RateHz, 0, samples.Length);
            int end = (int)Math.Clamp(seizure.EndSeconds * input.RateHz, first, samples.Length);
            return Waves.Level(Array.ConvertAll(samples[first..end], sample => (double)sample), input.RateHz);
        }

        return [.. Enumerable.Range(0, Clip.Samples.Length).OrderByDescending(channel => Level(Clip.Samples[channel]))];
    }
}
