namespace Ictus.Learning;

/// <summary>Updates a short list of parameters by RMSProp with momentum (Tieleman and Hinton 2012).</summary>
internal sealed class RmsProp(float[] parameters)
{
    private const float Momentum = 0.9f;
    private const float Memory = 0.99f;

    private readonly float[] velocity = new float[parameters.Length];
    private readonly float[] meanSquares = new float[parameters.Length];
    private int steps;

    public void Step(ReadOnlySpan<float> gradient, float rate)
    {
        steps++;
        float share = Math.Max(1 - Memory, 1f / steps);
        for (int i = 0; i < parameters.Length; i++)
        {
            // The floor keeps the state of a unit that is never active from decaying into slow subnormal numbers.
            meanSquares[i] += share * ((gradient[i] * gradient[i]) + 1e-12f - meanSquares[i]);
            velocity[i] += (1 - Momentum) * ((gradient[i] / MathF.Sqrt(meanSquares[i])) - velocity[i]);
            parameters[i] -= rate * velocity[i];
        }
    }
}
