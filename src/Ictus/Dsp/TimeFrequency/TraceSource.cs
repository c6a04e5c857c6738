namespace Ictus.Dsp;

/// <summary>A trace as the index of a recording's channel, and of the one that is subtracted from it, if any.</summary>
internal readonly record struct TraceSource(int Plus, int? Minus = null);
