using Ictus.Signals;

namespace Ictus.Dsp;

/// <summary>Samples of one trace without a gap. They are valid during one call, which may change them.</summary>
internal readonly ref struct TracePiece(int trace, double startSeconds, double rateHz, Span<double> samples)
{
    public int Trace { get; } = trace;

    public double StartSeconds { get; } = startSeconds;

    public double RateHz { get; } = rateHz;

    public Span<double> Samples { get; } = samples;

    public Interval Interval => new(StartSeconds, StartSeconds + (Samples.Length / RateHz));
}
