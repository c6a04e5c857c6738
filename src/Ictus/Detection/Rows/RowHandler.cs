namespace Ictus.Detection;

/// <summary>Receives the features of one step.</summary>
/// <param name="row">What a classifier sees; empty if no channel could be read.</param>
/// <param name="channelParts">How strongly each channel takes part, as a logarithm; NaN if it was unreadable.</param>
internal delegate void RowHandler(ReadOnlySpan<double> row, ReadOnlySpan<double> channelParts);
