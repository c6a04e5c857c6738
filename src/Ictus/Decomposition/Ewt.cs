using System.Text.Json;
using System.Text.Json.Nodes;
using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>
/// The empirical wavelet transform (Gilles 2013): smooth band-pass filters between cuts in frequency. The default cuts
/// give the modes delta, theta, alpha, beta and gamma; any others give band1, band2 … from the lowest up.
/// </summary>
public sealed record Ewt : Decomposer
{
    private const string BandsKey = "bands";
    private const string Automatic = "auto";
    private const int MaxBands = 100;

    private static readonly double[] RhythmCutsHz = [4, 8, 16, 30, 60];
    private static readonly string[] Rhythms = ["delta", "theta", "alpha", "beta", "gamma"];

    private readonly double[]? cutsHz;

    /// <inheritdoc/>
    public override string Name => "ewt";

    /// <inheritdoc/>
    public override string Summary =>
        "Empirical wavelet transform: the EEG rhythms, bands between given cuts, "
        + "or bands around the largest spectral peaks.";

    /// <summary>
    /// The upper edge of each band, rising; what lies above the last is in the residue. If null they are
    /// 4, 8, 16, 30 and 60 Hz, without those that are too high for the signal's rate.
    /// </summary>
    public IReadOnlyList<double>? CutsHz
    {
        get => cutsHz?.AsReadOnly();
        init => cutsHz = value?.ToArray();
    }

    /// <summary>
    /// Whether to cut midway between the <see cref="ModeCount"/> largest peaks of each signal's spectrum.
    /// This needs no rate.
    /// </summary>
    public bool AutomaticCuts { get; init; }

    /// <summary>
    /// The number of bands with <see cref="AutomaticCuts"/>; 5 if null. Those for which the spectrum has no peak are
    /// zeros.
    /// </summary>
    public int? ModeCount { get; init; }

    private static Mention CutsOption => new(BandsKey, "Ewt.CutsHz");

    private static Mention AutomaticOption => new(BandsKey, "Ewt.AutomaticCuts", Automatic);

    private int BandCount => AutomaticCuts ? ModeCount ?? Rhythms.Length : (cutsHz ?? RhythmCutsHz).Length;

    /// <inheritdoc/>
    public bool Equals(Ewt? other) =>
        other is not null
        && AutomaticCuts == other.AutomaticCuts
        && ModeCount == other.ModeCount
        && (cutsHz is null) == (other.cutsHz is null)
        && cutsHz.AsSpan().SequenceEqual(other.cutsHz);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(AutomaticCuts, ModeCount, cutsHz?.Length);

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            new MethodOption(
                BandsKey,
                "The upper edge of each band in Hz (4,8,16,30,60 if left out), "
                    + "or auto to cut between the largest spectral peaks",
                OptionKind.NumberList,
                AutomaticCuts ? Automatic : JsonValues.From(cutsHz),
                WithBands
            )
            {
                Choices = [Automatic],
                IsOptional = true,
            },
            MethodOption.Of("modes", "The number of bands, if \"bands\" is auto", ModeCount, value =>
                this with
                {
                    ModeCount = value,
                }
            ),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        if (AutomaticCuts && cutsHz is not null)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                BandsKey,
                $"\"{BandsKey}\" is either automatic or a list of cuts, but both were given."
            );
        }

        if (cutsHz is not null)
        {
            CheckCuts(cutsHz);
        }

        OptionException.ThrowIfOutside("modes", ModeCount ?? 1, 1, MaxBands);
        if (ModeCount is { } count && count != BandCount)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "modes",
                $"\"modes\" is {count}, but the cuts give {BandCount} bands. "
                    + $"Add {AutomaticOption} to have the cuts found, or leave \"modes\" out."
            );
        }
    }

    /// <inheritdoc/>
    public override int MaxModes(long length) => BandCount;

    /// <summary>The filters that <paramref name="signal"/> is split with.</summary>
    internal MeyerBank FilterBank(Signal signal) =>
        AutomaticCuts
            ? new MeyerBank(SpectralPeaks.CutsBetween(signal.Samples, BandCount), reachesNyquist: true)
            : FilterBank(signal.RateHz);

    /// <summary>The filters of the fixed cuts at a rate.</summary>
    internal MeyerBank FilterBank(double rateHz)
    {
        double nyquistHz = rateHz / 2;
        double neededHz = cutsHz?[^1] ?? RhythmCutsHz[0];
        if (neededHz >= nyquistHz)
        {
            throw new OptionException(
                DiagnosticCodes.OutOfRange,
                BandsKey,
                $"The cut at {neededHz} Hz is not below {nyquistHz} Hz, which is half the sampling rate. "
                    + $"Give lower cuts with {CutsOption}."
            );
        }

        return new MeyerBank(
            [.. (cutsHz ?? RhythmCutsHz).Where(cut => cut < nyquistHz).Select(cut => cut / rateHz)],
            reachesNyquist: false
        );
    }

    /// <inheritdoc/>
    protected override Modes Split(Signal signal, RunOptions run)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        MeyerBank bank = FilterBank(signal);
        if (!AutomaticCuts && bank.Count < BandCount)
        {
            string missing = string.Join(" or ", Rhythms[bank.Count..]);
            run.Warn(
                DiagnosticCodes.BandLeftOut,
                null,
                $"At {signal.RateHz} Hz the EWT has no {missing} band, "
                    + $"because its upper cut is not below half the rate. "
                    + $"What lies above {RhythmCutsHz[bank.Count - 1]} Hz is in the residue."
            );
        }

        BandGains gains = AutomaticCuts ? new BandGains(bank, signal.Length) : BandGains.Of(bank, signal.Length);
        var dct = Dct.Of(gains.Bins);
        double[] spectrum = Mirrored(signal.Samples, gains.Bins);
        dct.Forward(spectrum, spectrum);
        Memory<double>[] bands = gains.Apply(spectrum);
        dct.InverseEach(bands);

        if (AutomaticCuts)
        {
            bands = [.. bands, .. Enumerable.Range(0, BandCount - bands.Length).Select(_ => new double[signal.Length])];
        }

        bool areRhythms = !AutomaticCuts && (cutsHz is null || RhythmCutsHz.AsSpan().StartsWith(cutsHz));
        return Modes.WithRest(
            signal,
            areRhythms ? Rhythms : [.. bands.Select((_, k) => Invariant($"band{k + 1}"))],
            bands,
            residue: spectrum
        );
    }

    private static void CheckCuts(double[] cutsHz)
    {
        bool countFits = cutsHz.Length is > 0 and <= MaxBands;
        bool areRising = cutsHz.Prepend(0).Zip(cutsHz, (lower, upper) => upper > lower).All(rises => rises);
        if (countFits && areRising)
        {
            return;
        }

        string found = countFits
            ? "is " + string.Join(',', cutsHz.Select(cut => Invariant($"{cut}")))
            : Invariant($"has {cutsHz.Length}");
        throw new OptionException(
            DiagnosticCodes.OutOfRange,
            BandsKey,
            $"\"{BandsKey}\" must be 1 to {MaxBands} rising frequencies above 0 Hz, "
                + $"each the upper edge of a band, but {found}."
        );
    }

    private Ewt WithBands(JsonNode? value)
    {
        string? text = value?.GetValueKind() == JsonValueKind.String ? value.GetValue<string>().Trim() : null;
        if (Automatic.Equals(text, StringComparison.OrdinalIgnoreCase))
        {
            return this with { AutomaticCuts = true, CutsHz = null };
        }

        if (text is [var first, ..] && char.IsLetter(first))
        {
            throw JsonValues.WrongType(value, BandsKey, $"\"{Automatic}\" or frequencies in Hz such as 4,8,16");
        }

        return this with
        {
            AutomaticCuts = false,
            CutsHz = JsonValues.ToNumbers(value, BandsKey),
        };
    }

    private static double[] Mirrored(ReadOnlySpan<double> samples, int length)
    {
        double[] extended = GC.AllocateUninitializedArray<double>(length);
        Span<double> image = extended.AsSpan(samples.Length);
        samples.CopyTo(extended);
        samples[^image.Length..].CopyTo(image);
        image.Reverse();
        return extended;
    }
}
