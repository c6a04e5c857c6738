using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>How far apart the values of an array of epochs lie along each axis.</summary>
internal readonly record struct EpochSteps(int Epoch, int Channel, int Sample);

/// <summary>Epochs of one length that are stored in one array.</summary>
/// <param name="Format">What <see cref="Recording.Format"/> calls their file.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Channels">Those of each epoch.</param>
/// <param name="Steps">Where their values lie in the array.</param>
/// <param name="Read">Gives the array, while its file is open.</param>
/// <param name="Warnings">What was assumed.</param>
internal sealed record EpochSet(
    string Format,
    int Count,
    IReadOnlyList<Channel> Channels,
    EpochSteps Steps,
    Func<double[]> Read,
    IReadOnlyList<Diagnostic> Warnings
)
{
    private const int MaxEpochs = 1_000_000;

    /// <summary>The class of each; null if the file has none.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>The patient or group of each; null if the file has none.</summary>
    public IReadOnlyList<string>? Groups { get; init; }

    /// <exception cref="InputException">The array is past a limit.</exception>
    public static void CheckSize(string file, double values, long epochs)
    {
        const string Advice = "Save the epochs in several files.";
        Limits.CheckSamplesHeld(values, file, Advice, file);
        if (epochs > MaxEpochs)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                file,
                $"{file} has {epochs:N0} epochs; the limit is 1 million. {Advice}"
            );
        }
    }

    /// <summary>Copies one epoch out of the array.</summary>
    /// <exception cref="InputException">A sample is missing, and is not to be bridged.</exception>
    public Recording ToRecording(double[] values, int epoch, string name, ReadOptions options)
    {
        var samples = new double[Channels.Count][];
        long filled = 0;
        foreach ((int c, Channel channel) in Channels.Index())
        {
            double[] own = new double[channel.SampleCount];
            int first = (epoch * Steps.Epoch) + (c * Steps.Channel);
            for (int i = 0; i < own.Length; i++)
            {
                own[i] = values[first + (i * Steps.Sample)];
            }

            filled += GapFilling.Apply(own, channel.RateHz, options, name, i =>
                Invariant($"{name}: sample {i + 1} of channel \"{channel.Label}\" is {own[i]}.")
            );
            samples[c] = own;
        }

        return new EpochRecording(name, this, samples, filled > 0 ? [GapFilling.Warning(name, name, filled)] : []);
    }

    private sealed class EpochRecording(string name, EpochSet set, double[][] samples, Diagnostic[] warnings)
        : Recording
    {
        public override string Name => name;

        public override string Format => set.Format;

        public override IReadOnlyList<Channel> Channels => set.Channels;

        public override double? DurationSeconds => Channels[0].SampleCount / Channels[0].RateHz;

        public override IReadOnlyList<Diagnostic> Diagnostics => warnings;

        public override IReadOnlyList<string> Warnings => [.. warnings.Select(warning => warning.Message)];

        public override void ReadSamples(int channel, long firstSample, Span<double> destination) =>
            samples[channel].AsSpan(checked((int)firstSample), destination.Length).CopyTo(destination);
    }
}
