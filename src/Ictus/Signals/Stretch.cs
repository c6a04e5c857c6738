namespace Ictus.Signals;

/// <summary>A run of one channel's stored samples that has no gap in it.</summary>
internal readonly record struct Stretch(double StartSeconds, long FirstSample, long SampleCount);
