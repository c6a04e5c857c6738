using System.Text.Json.Nodes;

namespace Ictus.Signals;

/// <summary>
/// What is done to a recording before anything is computed from it. The steps come in the order of the properties:
/// unit, excluded channels, montage, notch and band. A step that is not set is not taken.
/// </summary>
public sealed record Preparation
{
    /// <summary>Below this a filter would have to look over ten minutes ahead.</summary>
    private const double LeastCutoffHz = 0.01;

    /// <summary>Leaves a recording as it is.</summary>
    public static Preparation None { get; } = new();

    /// <summary>The unit of the stored samples, whatever the file says.</summary>
    public VoltageUnit? Unit { get; init; }

    /// <summary>The channels, electrodes or pairs to leave out, with every pair that they are in.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>
    /// The montage. Without one, a detector forms pairs and everything else takes the stored channels.
    /// </summary>
    public MontageKind? Montage { get; init; }

    /// <summary>The frequency of the mains, which a narrow filter removes.</summary>
    public double? NotchHz { get; init; }

    /// <summary>The lower edge of the band that is kept.</summary>
    public double? HighPassHz { get; init; }

    /// <summary>The upper edge of the band that is kept.</summary>
    public double? LowPassHz { get; init; }

    /// <summary>Whether no step is set.</summary>
    public bool IsEmpty => Equals(None);

    internal bool HasBand => HighPassHz is not null || LowPassHz is not null;

    /// <summary>
    /// Reads what <see cref="ToJsonObject"/> wrote, or a person typed. Null gives <see cref="None"/>.
    /// </summary>
    /// <exception cref="OptionException">A key is unknown, or a value is wrong.</exception>
    public static Preparation FromJson(JsonNode? json) => json is null ? None : PreparationJson.Read(json);

    /// <summary>
    /// The steps that are set, under the keys <c>unit</c>, <c>exclude</c>, <c>montage</c>, <c>notch</c> and
    /// <c>band</c>.
    /// </summary>
    public JsonObject ToJsonObject() => PreparationJson.Write(this);

    /// <summary>These steps, and those of <paramref name="basis"/> that are not set here. Exclusions add up.</summary>
    public Preparation Over(Preparation basis) =>
        new()
        {
            Unit = Unit ?? basis.Unit,
            Exclude = [.. Exclude.Union(basis.Exclude, StringComparer.OrdinalIgnoreCase)],
            Montage = Montage ?? basis.Montage,
            NotchHz = NotchHz ?? basis.NotchHz,
            HighPassHz = HasBand ? HighPassHz : basis.HighPassHz,
            LowPassHz = HasBand ? LowPassHz : basis.LowPassHz,
        };

    /// <summary>Whether both take the same steps.</summary>
    public bool Equals(Preparation? other) =>
        other is not null
        && Unit == other.Unit
        && Exclude.SequenceEqual(other.Exclude)
        && Montage == other.Montage
        && NotchHz == other.NotchHz
        && HighPassHz == other.HighPassHz
        && LowPassHz == other.LowPassHz;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Unit, Exclude.Count, Montage, NotchHz, HighPassHz, LowPassHz);

    /// <summary>The steps that are still to take after those of <paramref name="done"/>.</summary>
    internal Preparation Without(Preparation done) =>
        new()
        {
            Unit = done.Unit is null ? Unit : null,
            Exclude = [.. Exclude.Except(done.Exclude, StringComparer.OrdinalIgnoreCase)],
            Montage = done.Montage is null ? Montage : null,
            NotchHz = done.NotchHz is null ? NotchHz : null,
            HighPassHz = done.HasBand ? null : HighPassHz,
            LowPassHz = done.HasBand ? null : LowPassHz,
        };

    /// <summary>A warning if these steps give other waveforms than those that a model was trained with.</summary>
    internal Diagnostic? DifferenceFrom(Preparation trained)
    {
        Preparation own = Waveform();
        Preparation expected = trained.Waveform();
        if (own == expected)
        {
            return null;
        }

        return new Diagnostic(
            DiagnosticCodes.PreparationDiffers,
            $"The model was trained with {expected.Describe()}, but the input has {own.Describe()}. "
                + "Its answers may mean less."
        );
    }

    internal void Validate()
    {
        OptionException.ThrowIfOutside("notch", NotchHz ?? 1, 1);
        OptionException.ThrowIfOutside("band", HighPassHz ?? 1, LeastCutoffHz);
        OptionException.ThrowIfOutside("band", LowPassHz ?? 1, LeastCutoffHz);
        if (HighPassHz >= LowPassHz)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "band",
                $"The lower edge of the \"band\" ({HighPassHz} Hz) must be below its upper edge ({LowPassHz} Hz)."
            );
        }

        if (Exclude.Any(string.IsNullOrWhiteSpace))
        {
            throw new OptionException(DiagnosticCodes.InvalidValue, "exclude", "A name in \"exclude\" is empty.");
        }
    }

    private Preparation Waveform() =>
        this with
        {
            Unit = null,
            Exclude = [],
            Montage = Montage == MontageKind.Recorded ? null : Montage,
        };

    private string Describe() =>
        IsEmpty
            ? "no montage or filter"
            : string.Join(", ", ToJsonObject().Select(step => $"{step.Key} {step.Value!.ToJsonString()}"));
}
