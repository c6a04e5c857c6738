using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>Not built yet.</summary>
public sealed record Eemd : Decomposer
{
    /// <inheritdoc/>
    public override string Name => "eemd";

    /// <inheritdoc/>
    public override string Summary => "Not built yet.";

    internal override int MostModes(long length) => throw new NotImplementedException();

    private protected override Modes Split(Signal signal, RunOptions run) => throw new NotImplementedException();
}
