namespace Ictus.Decomposition;

/// <summary>What a VMD found besides its modes.</summary>
/// <param name="Centres">In cycles a sample, lowest first.</param>
/// <param name="Iterations">How many it did.</param>
/// <param name="Converged">Whether the last met the tolerance.</param>
internal sealed record VmdOutcome(double[] Centres, int Iterations, bool Converged);
