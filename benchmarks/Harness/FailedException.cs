namespace Ictus.Benchmarks;

/// <summary>A process failed or two results disagree, so there is no time to report.</summary>
internal sealed class FailedException(string message) : Exception(message);
