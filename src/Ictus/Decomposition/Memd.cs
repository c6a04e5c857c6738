using System.Numerics;
using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>
/// Multivariate EMD (Rehman and Mandic 2010). The channels are one curve, whose local mean is the mean of its envelopes
/// along many directions. Every channel gets the same number of modes, named imf1, imf2 … from the fastest down.
/// Use it through <see cref="Decomposer.DecomposeChannels"/>.
/// </summary>
public sealed record Memd : Decomposer
{
    private const int MaxDirections = 2 * Limits.Channels;

    // A remainder this far below the signal's peak oscillates only by rounding.
    private const double LeastPeak = 1e-10;

    // The sifting holds about this many copies of every channel.
    private const int WorkingCopies = 8;

    /// <inheritdoc/>
    public override string Name => "memd";

    /// <inheritdoc/>
    public override string Summary => "Multivariate EMD: sifts all channels together, so that their modes line up.";

    /// <inheritdoc/>
    public override bool IsMultichannel => true;

    /// <inheritdoc cref="SiftingDecomposer.ModeCount"/>
    public int? ModeCount { get; init; }

    /// <summary>
    /// Exactly how often each mode is sifted. If null, until its local mean is small beside its amplitude.
    /// </summary>
    public int? Sifts { get; init; }

    /// <summary>The number of directions; 64 by default. There should be at least two for each channel.</summary>
    public int Directions { get; init; } = 64;

    /// <summary>
    /// How many channels of white noise are sifted along and then dropped, up to 64; none by default. They keep each
    /// scale in its own mode (Rehman and Mandic 2011). The noise is fixed by <see cref="RunOptions.Seed"/>.
    /// </summary>
    public int NoiseChannels { get; init; }

    /// <summary>
    /// The standard deviation of a noise channel over the root of the channels' mean variance; 0.2 by default.
    /// </summary>
    public double Noise { get; init; } = 0.2;

    private static Mention DirectionsOption => new("directions", "Memd.Directions");

    /// <inheritdoc/>
    public override void Validate()
    {
        SiftingDecomposer.CheckCounts(ModeCount, Sifts);
        OptionException.ThrowIfOutside("directions", Directions, 2, MaxDirections);
        OptionException.ThrowIfOutside("noiseChannels", NoiseChannels, 0, 64);
        OptionException.ThrowIfOutside("noise", Noise, 0, 100);
    }

    /// <inheritdoc/>
    public override int MaxModes(long length) => ModeCount ?? (2 * BitOperations.Log2((ulong)length));

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            MethodOption.Of("modes", SiftingDecomposer.ModesHelp, ModeCount, value => this with { ModeCount = value }),
            MethodOption.Of("sifts", SiftingDecomposer.SiftsHelp, Sifts, value => this with { Sifts = value }),
            MethodOption.Of("directions", "The number of directions in which envelopes are found", Directions, value =>
                this with
                {
                    Directions = value,
                }
            ),
            MethodOption.Of(
                "noiseChannels",
                "The number of channels of white noise to sift along",
                NoiseChannels,
                value => this with { NoiseChannels = value }
            ),
            MethodOption.Of(
                "noise",
                "The strength of the noise channels, in standard deviations of the signal",
                Noise,
                value => this with { Noise = value }
            ),
        ];

    /// <inheritdoc/>
    protected override Modes Split(Signal signal, RunOptions run) => SplitChannels([signal], run)[0];

    /// <inheritdoc/>
    protected override Modes[] SplitChannels(IReadOnlyList<Signal> channels, RunOptions run)
    {
        int length = channels[0].Length;
        int dimensions = channels.Count + NoiseChannels;
        CheckSize(channels.Count, length, run);

        double unit = SiftedModes.UnitOf([.. channels]);
        double[][] remainder = WithNoise(channels, unit, run.Seed);
        var sifter = MultivariateSifter.For(SphereDirections.Of(Directions, dimensions), length, run.Cancellation);
        List<double[][]> modes = [];
        while (modes.Count < MaxModes(length) && remainder.Any(row => VectorOps.Peak(row) >= LeastPeak))
        {
            if (sifter.Sift(remainder, Sifts) is not { } mode)
            {
                break;
            }

            for (int c = 0; c < dimensions; c++)
            {
                VectorOps.AddScaled(remainder[c], -1, mode[c], remainder[c]);
            }

            modes.Add(mode[..channels.Count]);
            run.Progress?.Report((double)modes.Count / MaxModes(length));
        }

        run.Progress?.Report(1);
        Modes ModesOf(Signal channel, int c)
        {
            var ofChannel = new SiftedModes(channel, unit);
            modes.ForEach(mode => ofChannel.Take(mode[c]));
            return ofChannel.ToModes(ModeCount);
        }

        return [.. channels.Select(ModesOf)];
    }

    private void CheckSize(int channels, int length, RunOptions run)
    {
        int dimensions = channels + NoiseChannels;
        Limits.CheckSamplesHeld(
            (((MaxModes(length) + 1.0) * channels) + (WorkingCopies * dimensions)) * length,
            "The memd of these channels"
        );
        if (Directions < 2 * dimensions)
        {
            run.Warn(
                DiagnosticCodes.FewDirections,
                null,
                $"{Directions} directions are few for the memd of {dimensions} channels. "
                    + $"Use {DirectionsOption.With(2 * dimensions)} or more."
            );
        }
    }

    /// <summary>The channels in <paramref name="unit"/>, and then the noise channels.</summary>
    private double[][] WithNoise(IReadOnlyList<Signal> channels, double unit, int seed)
    {
        double[][] rows = [.. channels.Select(channel => channel.Samples.ToArray())];
        Array.ForEach(rows, row => VectorOps.Scale(1 / unit, row, row));
        double strength = Noise * Math.Sqrt(rows.Average(row => Math.Pow(VectorOps.Deviation(row), 2)));
        double[] NoiseChannel(int index)
        {
            var rng = new Rng(seed, index);
            return Array.ConvertAll(rows[0], _ => strength * rng.Normal());
        }

        return [.. rows, .. Enumerable.Range(0, NoiseChannels).Select(NoiseChannel)];
    }
}
