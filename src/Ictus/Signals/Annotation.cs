namespace Ictus.Signals;

/// <summary>A note that a recording or an annotation file attaches to a time.</summary>
/// <param name="OnsetSeconds">When it begins, counted from the first sample.</param>
/// <param name="DurationSeconds">How long it lasts, or null if the file does not say.</param>
/// <param name="Text">The text as written.</param>
public sealed record Annotation(double OnsetSeconds, double? DurationSeconds, string Text);
