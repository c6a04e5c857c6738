namespace Ictus.Signals;

/// <summary>A run of one channel's stored samples that has no gap in it.</summary>
/// <param name="StartSeconds">When its first sample was taken, counted from the start of the recording.</param>
/// <param name="FirstSample">The index of that sample among the stored ones.</param>
/// <param name="SampleCount">How many samples it has.</param>
public readonly record struct Stretch(double StartSeconds, long FirstSample, long SampleCount);
