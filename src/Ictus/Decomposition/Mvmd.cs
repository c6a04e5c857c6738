using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>
/// Multivariate VMD (Rehman and Aftab 2019): <see cref="Vmd"/> on every channel, with centre frequencies that they
/// share. Use it through <see cref="Decomposer.DecomposeChannels"/>; on one channel it equals VMD.
/// </summary>
public sealed record Mvmd : Decomposer
{
    /// <inheritdoc/>
    public override string Name => "mvmd";

    /// <inheritdoc/>
    public override string Summary =>
        "Multivariate VMD: narrow bands around centre frequencies that all channels share.";

    /// <inheritdoc/>
    public override bool IsMultichannel => true;

    /// <inheritdoc cref="Vmd.ModeCount"/>
    public int ModeCount
    {
        get => Options.ModeCount;
        init => Options = Options with { ModeCount = value };
    }

    /// <inheritdoc cref="Vmd.Alpha"/>
    public double Alpha
    {
        get => Options.Alpha;
        init => Options = Options with { Alpha = value };
    }

    /// <inheritdoc cref="Vmd.Tau"/>
    public double Tau
    {
        get => Options.Tau;
        init => Options = Options with { Tau = value };
    }

    /// <inheritdoc cref="Vmd.Iterations"/>
    public int Iterations
    {
        get => Options.Iterations;
        init => Options = Options with { Iterations = value };
    }

    /// <inheritdoc cref="Vmd.Tolerance"/>
    public double Tolerance
    {
        get => Options.Tolerance;
        init => Options = Options with { Tolerance = value };
    }

    private Vmd Options { get; init; } = new();

    /// <inheritdoc/>
    public override void Validate() => Options.Validate();

    /// <inheritdoc/>
    public override int MaxModes(long length) => ModeCount;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        Options
            .GetOptions()
            .Select(option => new MethodOption(option.Key, option.Help, option.Kind, option.Value, json =>
                this with
                {
                    Options = (Vmd)option.Set(json),
                }
            ));

    /// <inheritdoc/>
    protected override Modes Split(Signal signal, RunOptions run) => SplitChannels([signal], run)[0];

    /// <inheritdoc/>
    protected override Modes[] SplitChannels(IReadOnlyList<Signal> channels, RunOptions run) =>
        Options.SplitWithSharedCentres(channels, run);
}
