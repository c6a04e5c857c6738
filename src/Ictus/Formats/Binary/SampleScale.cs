namespace Ictus.Formats;

/// <summary>The straight line from a channel's stored numbers to its values.</summary>
internal readonly record struct SampleScale(double Gain, double Offset = 0)
{
    public static SampleScale None => new(1);

    public double Apply(double stored) => (stored * Gain) + Offset;
}
