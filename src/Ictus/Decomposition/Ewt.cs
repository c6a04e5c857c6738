using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>Not built yet.</summary>
public sealed record Ewt : Decomposer
{
    /// <inheritdoc/>
    public override string Name => "ewt";

    /// <inheritdoc/>
    public override string Summary => "Not built yet.";

    internal override int MostModes(long length) => throw new NotImplementedException();

    private protected override Modes Split(Signal signal, RunOptions run) => throw new NotImplementedException();
}
