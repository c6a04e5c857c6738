using System.Runtime.CompilerServices;

namespace Ictus.Learning;

/// <summary>The Adam optimiser (Kingma and Ba 2015) for one layer.</summary>
internal sealed class Adam(Layer layer)
{
    private const double MeanDecay = 0.9;
    private const double SquareDecay = 0.999;
    private const double Epsilon = 1e-8;

    /// <summary>
    /// Added to every gradient, so that the moments of a dead unit never become subnormal, which is slow.
    /// </summary>
    private const double Floor = 1e-100;

    private readonly double[] firstMoments = new double[layer.Values.Length];
    private readonly double[] secondMoments = new double[layer.Values.Length];
    private long steps;

    /// <summary>Where the next step's gradient is summed.</summary>
    public Layer Gradient { get; } = new(layer.Inputs, layer.Outputs);

    /// <summary>
    /// Takes a step and clears the gradient. The penalty <paramref name="l2"/> does not apply to the biases.
    /// </summary>
    public void Step(double rate, double l2)
    {
        steps++;
        Vectors.AddScaled(Gradient.Values.AsSpan(0, layer.Inputs * layer.Outputs), l2, layer.Values);
        double stepSize = rate * Math.Sqrt(1 - Math.Pow(SquareDecay, steps)) / (1 - Math.Pow(MeanDecay, steps));
        int done = LanesNative.IsSupported ? Update<LanesNative>(0, stepSize) : 0;
        Update<LanesOne>(done, stepSize);
        Array.Clear(Gradient.Values);
    }

    /// <summary>
    /// Moves whole vectors of values from <paramref name="next"/> on, and returns the first that is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Update<T>(int next, double stepSize)
        where T : unmanaged, ILanes<T>
    {
        double[] values = layer.Values;
        double[] gradients = Gradient.Values;
        for (; next <= values.Length - T.Count; next += T.Count)
        {
            T gradient = T.Load(in gradients[next]) + T.Broadcast(Floor);
            T mean = (T.Broadcast(MeanDecay) * T.Load(in firstMoments[next])) + (T.Broadcast(1 - MeanDecay) * gradient);
            T square =
                (T.Broadcast(SquareDecay) * T.Load(in secondMoments[next]))
                + (T.Broadcast(1 - SquareDecay) * gradient * gradient);
            mean.Store(ref firstMoments[next]);
            square.Store(ref secondMoments[next]);
            T change = T.Broadcast(stepSize) * mean / (T.Sqrt(square) + T.Broadcast(Epsilon));
            T updated = T.Load(in values[next]) - change;
            updated.Store(ref values[next]);
        }

        return next;
    }
}
