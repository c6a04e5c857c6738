namespace Ictus.Detection;

/// <summary>Turns the features of a step into log odds.</summary>
internal sealed class Readout(int width)
{
    /// <summary>A weight for each feature, and then the bias.</summary>
    public float[] Parameters { get; } = new float[width + 1];

    public int Width => width;

    public float LogOdds(ReadOnlySpan<float> features)
    {
        // Summed in one fixed order, so that the result does not depend on the vector width.
        float even = Parameters[width];
        float odd = 0;
        for (int i = 0; i < width; i += 2)
        {
            even += Parameters[i] * features[i];
            odd += Parameters[i + 1] * features[i + 1];
        }

        return even + odd;
    }

    /// <summary>Passes the slope of the loss at the log odds back to the parameters and to the features.</summary>
    public void Backward(ReadOnlySpan<float> features, float slope, Span<float> gradient, Span<float> featureSlopes)
    {
        for (int i = 0; i < width; i++)
        {
            gradient[i] += slope * features[i];
            featureSlopes[i] += slope * Parameters[i];
        }

        gradient[width] += slope;
    }
}
