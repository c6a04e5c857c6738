namespace Ictus.Signals;

/// <summary>A recording after all steps of a <see cref="Signals.Preparation"/>.</summary>
internal sealed class PreparedRecording : RecordingView
{
    private readonly List<Diagnostic> warnings;

    private PreparedRecording(Recording result, Preparation preparation, List<Diagnostic> warnings)
        : base(result)
    {
        Preparation = preparation;
        this.warnings = warnings;
    }

    public override Preparation Preparation { get; }

    public override IReadOnlyList<Diagnostic> Diagnostics => [.. Source.Diagnostics, .. warnings];

    /// <summary>The recording before any step.</summary>
    public required Recording Unprepared { get; init; }

    /// <summary>
    /// The channels in their unit and without those that are excluded, before the montage and filters.
    /// </summary>
    public required Recording Electrodes { get; init; }

    /// <summary>The step that made the channels from the <see cref="Electrodes"/>; null without a montage.</summary>
    public required DerivedRecording? Montage { get; init; }

    /// <summary>
    /// Takes the steps in their order. With no step and no doubt of the unit, it is the recording itself.
    /// </summary>
    /// <param name="recording">One that is not prepared yet.</param>
    /// <param name="preparation">The steps.</param>
    /// <param name="isUnitRemembered">Whether the unit comes from a recipe or model, made for many files.</param>
    public static Recording Of(Recording recording, Preparation preparation, bool isUnitRemembered)
    {
        preparation.Validate();
        var warnings = new List<Diagnostic>();
        Recording electrodes = recording;
        if (preparation.Unit is { } unit && !(isUnitRemembered && StatesBetterUnit(recording, unit, warnings)))
        {
            electrodes = DescribedRecording.Of(recording, [.. recording.Channels.Select(one => InUnit(one, unit))], []);
        }

        if (preparation.Exclude.Count > 0)
        {
            electrodes = Exclusions.Apply(electrodes, preparation.Exclude, warnings);
        }

        if ((preparation.Unit is null || isUnitRemembered) && UnitCheck.Doubt(electrodes) is { } doubt)
        {
            warnings.Add(doubt);
        }

        if (preparation.IsEmpty && warnings.Count == 0)
        {
            return recording;
        }

        DerivedRecording? montage = preparation.Montage is { } kind ? Montages.Apply(electrodes, kind, warnings) : null;
        Recording result = montage ?? electrodes;
        if (preparation.NotchHz is not null || preparation.HasBand)
        {
            result = FilteredRecording.Of(result, preparation, warnings);
        }

        return new PreparedRecording(result, preparation, warnings)
        {
            Unprepared = recording,
            Electrodes = electrodes,
            Montage = montage,
        };
    }

    // A thermometer or an oximeter keeps its own unit.
    private static Channel InUnit(Channel channel, VoltageUnit unit) =>
        channel.Kind == ChannelKind.Eeg || channel.MicrovoltsPerUnit is not null
            ? channel with
            {
                Unit = unit.Symbol(),
            }
            : channel;

    /// <summary>Whether the file states another unit that fits its values. If so, a warning names both.</summary>
    private static bool StatesBetterUnit(Recording recording, VoltageUnit remembered, List<Diagnostic> warnings)
    {
        VoltageUnit? stated = recording
            .EegChannels.Select(channel => VoltageUnits.Parse(recording.Channels[channel].Unit))
            .FirstOrDefault(unit => unit is not null && unit != remembered);
        if (stated is null || UnitCheck.Doubt(recording) is not null)
        {
            return false;
        }

        var option = new Mention("unit", "Preparation.Unit");
        MessageText text =
            $"{recording.Name} says that it is in {stated.Value.Symbol()}, but the recipe or model "
            + $"says {remembered.Symbol()}. The file's unit fits its values, and is used; {option} overrides it.";
        warnings.Add(new Diagnostic(DiagnosticCodes.UnitConflict, recording.Name, text) { IsGuess = true });
        return true;
    }
}
