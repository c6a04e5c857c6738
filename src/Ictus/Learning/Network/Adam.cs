using System.Runtime.CompilerServices;

namespace Ictus.Learning;

/// <summary>Moves a layer against the running mean of its gradient, over the root of the running mean square.</summary>
internal sealed class Adam(Layer layer)
{
    private const double MeanDecay = 0.9,
        SquareDecay = 0.999,
        Epsilon = 1e-8;

    /// <summary>Added to every gradient, so that the means of a dead unit never become subnormal, which is slow.</summary>
    private const double Floor = 1e-100;

    private readonly double[] means = new double[layer.Values.Length],
        squares = new double[layer.Values.Length];
    private long steps;

    /// <summary>Where the next step's gradient is summed.</summary>
    public Layer Gradient { get; } = new(layer.Inputs, layer.Outputs);

    /// <summary>Takes a step and clears the gradient. The penalty <paramref name="l2"/> spares the biases.</summary>
    public void Step(double rate, double l2)
    {
        steps++;
        Vectors.AddScaled(Gradient.Values.AsSpan(0, layer.Inputs * layer.Outputs), l2, layer.Values);
        double size = rate * Math.Sqrt(1 - Math.Pow(SquareDecay, steps)) / (1 - Math.Pow(MeanDecay, steps));
        Move<LanesOne>(LanesNative.IsSupported ? Move<LanesNative>(0, size) : 0, size);
        Array.Clear(Gradient.Values);
    }

    /// <summary>Moves whole vectors of values from <paramref name="next"/> on, and returns the first that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Move<T>(int next, double size)
        where T : unmanaged, ILanes<T>
    {
        double[] values = layer.Values,
            gradients = Gradient.Values;
        for (; next <= values.Length - T.Count; next += T.Count)
        {
            T gradient = T.Load(in gradients[next]) + T.Broadcast(Floor);
            T mean = (T.Broadcast(MeanDecay) * T.Load(in means[next])) + (T.Broadcast(1 - MeanDecay) * gradient);
            T square =
                (T.Broadcast(SquareDecay) * T.Load(in squares[next]))
                + (T.Broadcast(1 - SquareDecay) * gradient * gradient);
            mean.Store(ref means[next]);
            square.Store(ref squares[next]);
            (T.Load(in values[next]) - (T.Broadcast(size) * mean / (T.Sqrt(square) + T.Broadcast(Epsilon)))).Store(
                ref values[next]
            );
        }

        return next;
    }
}
