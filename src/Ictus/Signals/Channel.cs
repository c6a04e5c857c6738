namespace Ictus.Signals;

/// <summary>Describes one channel of a recording.</summary>
/// <param name="Label">Its name in the file.</param>
/// <param name="RateHz">Samples a second, or null if that is not known.</param>
/// <param name="Unit">The unit in the file; empty if there is none.</param>
/// <param name="SampleCount">How many samples the file holds; gaps have none.</param>
public sealed record Channel(string Label, double? RateHz, string Unit, long SampleCount)
{
    /// <summary>Whether it is taken for EEG.</summary>
    public ChannelKind Kind { get; init; }

    /// <summary>Whether the file or its sidecar states the <see cref="Kind"/>, so that it was not guessed.</summary>
    public bool IsKindStated { get; init; }

    /// <summary>Whether the file or its sidecar marks it as bad. It is then used only if it is named.</summary>
    public bool IsBad { get; init; }

    /// <summary>The lowest and highest value that the file can store, in its unit, if it says.</summary>
    public (double Lowest, double Highest)? Range { get; init; }

    /// <summary>What a sample is multiplied by to give µV, or null if the unit is not a voltage.</summary>
    public double? MicrovoltsPerUnit => VoltageUnits.Parse(Unit)?.Microvolts();

    /// <summary>Where it was recorded, if the file or its sidecar states that.</summary>
    internal ChannelSite Site { get; init; }

    /// <summary>Whether it belongs to a montage that was asked for, so that a detector takes it as it is.</summary>
    internal bool IsInMontage { get; init; }

    /// <summary>The labels of the channels whose pair with this one is excluded.</summary>
    internal string[] UnpairedFrom { get; init; } = [];
}
