namespace Ictus.Native;

/// <summary>What an operation works with.</summary>
/// <param name="Job">Takes the arrays of the result.</param>
/// <param name="Request">The options.</param>
/// <param name="Samples">The caller's memory, which may not be used after the operation returns.</param>
/// <param name="Run">Seed, threads, cancellation and warnings.</param>
/// <param name="Messages">Words the warnings and the error.</param>
internal sealed record Call(Job Job, Request Request, Numbers Samples, RunOptions Run, Messages Messages);
