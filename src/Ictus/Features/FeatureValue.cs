namespace Ictus.Features;

/// <summary>A feature's value, or the reason why it has none.</summary>
internal readonly record struct FeatureValue(double Value, string? Cause)
{
    public static FeatureValue Flat => Undefined("the signal is flat") with { IsOfFlatSignal = true };

    public static FeatureValue TooShort => Undefined("the signal has too few samples");

    public static FeatureValue SteadyEnvelope => Undefined("the envelope is flat");

    /// <summary>Whether it is <see cref="Flat"/>.</summary>
    public bool IsOfFlatSignal { get; private init; }

    /// <summary>
    /// <paramref name="cause"/> completes "is undefined where …". It holds no numbers, so that repeats can be merged.
    /// </summary>
    public static FeatureValue Undefined(string cause) => new(double.NaN, cause);

    public static implicit operator FeatureValue(double value) =>
        double.IsFinite(value)
            ? new(value + 0.0, null) // Adding zero turns −0 into 0.
            : Undefined("its formula gives no finite number");

    public FeatureValue Log(bool ofFlatSignal)
    {
        if (Cause is not null)
        {
            return this;
        }

        if (Value > 0)
        {
            return Math.Log(Value);
        }

        return ofFlatSignal ? Flat : Undefined("the value under the logarithm is not above zero");
    }
}
