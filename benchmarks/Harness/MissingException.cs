namespace Ictus.Benchmarks;

/// <summary>A peer or data set is not installed, so the suite is skipped.</summary>
internal sealed class MissingException(string message) : Exception(message);
