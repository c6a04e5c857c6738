using Ictus.Learning;

namespace Ictus.Tests.Learning;

public class NeuralNetworkTests
{
    [Fact]
    public void Back_propagation_gives_the_gradient_that_finite_differences_give()
    {
        var network = Perceptron.Random(5, 7, 3, new Rng(1));
        double[] row = [0.3, -1, 2, 0.5, -0.2];
        Layer hidden = new(5, 7);
        Layer output = new(7, 3);
        network.AddGradient(row, 2, 1.5, hidden, output);

        double Loss(double[] values, int i, double shift)
        {
            values[i] += shift;
            double loss = -1.5 * Math.Log(network.Probabilities(row)[2]);
            values[i] -= shift;
            return loss;
        }

        double[] Slopes(double[] values) =>
            [
                .. Enumerable
                    .Range(0, values.Length)
                    .Select(i => (Loss(values, i, 1e-6) - Loss(values, i, -1e-6)) / 2e-6),
            ];
        Close.OfLargest(Slopes(network.Hidden.Values), hidden.Values, 1e-7);
        Close.OfLargest(Slopes(network.Output.Values), output.Values, 1e-7);
    }

    [Fact]
    public void The_unit_and_offset_of_the_columns_do_not_matter()
    {
        LabelledMatrix data = Samples.Clouds([20, 20], 2, gap: 1);
        LabelledMatrix large = data.WithValues([.. data.Values.ToArray().Select(x => (1e6 * x) + 3e7)], 2);
        var network = new NeuralNetwork { Epochs = 10 };
        Close.OfLargest(
            [.. network.Train(data).Probabilities(data).Select(p => p[1])],
            [.. network.Train(large).Probabilities(large).Select(p => p[1])],
            1e-6
        );
    }
}
