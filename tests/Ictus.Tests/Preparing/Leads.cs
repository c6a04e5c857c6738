using Ictus.Signals;

namespace Ictus.Tests.Preparing;

/// <summary>Recordings of noise in µV, with the labels that a test gives.</summary>
internal static class Leads
{
    public const double RateHz = 200;

    public static Recording Of(string labels, double seconds = 2) =>
        Recording.FromSignals([.. labels.Split(',').Select((label, i) => Noise(label, i, seconds))]);

    public static Signal Noise(string label, int seed, double seconds = 2, double size = 20, string unit = "uV") =>
        new(Toy.Tone(0, 0, RateHz, seconds, noise: size, seed: seed).Memory, RateHz) { Label = label, Unit = unit };

    /// <summary>Labels such as A1 to A12, for each of the shafts.</summary>
    public static string Shafts(string names, int contacts) =>
        string.Join(',', names.Split(',').SelectMany(name => Enumerable.Range(1, contacts).Select(n => $"{name}{n}")));

    public static string Labels(this Recording recording) => string.Join(',', recording.Channels.Select(c => c.Label));

    public static double[] Samples(this Recording recording, string channel) =>
        recording.Read(channel).Samples.ToArray();

    public static double[] Less(this double[] plus, double[] minus) => [.. plus.Zip(minus, (a, b) => a - b)];

    public static Recording WithBad(this Recording recording, string label) =>
        DescribedRecording.Of(recording, [.. recording.Channels.Select(c => c with { IsBad = c.Label == label })], []);
}
