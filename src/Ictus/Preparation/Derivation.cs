namespace Ictus.Signals;

/// <summary>One trace of a montage: a channel of the recording, or the difference of two.</summary>
/// <param name="Label">Its name, such as <c>F7-T7</c>.</param>
/// <param name="Plus">The index of a channel.</param>
/// <param name="Minus">The index of the channel that is subtracted, if any. It has the same rate.</param>
/// <param name="Chain">
/// Traces with the same number run from the front of the head to the back, and are shown together.
/// </param>
internal sealed record Derivation(string Label, int Plus, int? Minus, int Chain);
