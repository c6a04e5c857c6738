using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>Not built yet.</summary>
public sealed record Ceemdan : Decomposer
{
    /// <inheritdoc/>
    public override string Name => "ceemdan";

    /// <inheritdoc/>
    public override string Summary => "Not built yet.";

    internal override int MostModes(long length) => throw new NotImplementedException();

    private protected override Modes Split(Signal signal, RunOptions run) => throw new NotImplementedException();
}
