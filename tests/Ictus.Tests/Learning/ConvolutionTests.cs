using Ictus.Learning;

namespace Ictus.Tests.Learning;

public class ConvolutionTests
{
    [Theory]
    [InlineData(1, 1, 16)]
    [InlineData(5, 7, 32)]
    [InlineData(6, 3, 48)]
    [InlineData(13, 40, 80)]
    public void A_product_is_that_of_plain_loops(int rows, int depth, int columns)
    {
        // Whole numbers, so that sums are exact in any order.
        var rng = new Rng(rows);
        float[] Whole(int length) => [.. Enumerable.Range(0, length).Select(_ => (float)(rng.Next(19) - 9))];

        float[] a = Whole(rows * depth);
        float[] b = Whole(depth * columns);
        float[] c = Whole(rows * columns);
        float[] expected =
        [
            .. c.Select(
                (start, i) =>
                    start
                    + Enumerable
                        .Range(0, depth)
                        .Sum(k => a[(i / columns * depth) + k] * b[(k * columns) + (i % columns)])
            ),
        ];

        MatrixProduct.Add(a, b, c, new ProductShape(rows, depth, columns));
        Assert.Equal(expected, c);
    }

    [Fact]
    public void Matrices_that_are_too_small_are_refused_before_any_is_read() =>
        Assert.Throws<ArgumentException>(() =>
            MatrixProduct.Add(new float[5], new float[48], new float[32], new ProductShape(2, 3, 16))
        );

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(40)]
    public void A_stream_in_pieces_gives_the_plain_convolution_of_each_signal(int piece)
    {
        var rng = new Rng(piece);
        ConvolutionLayer[] layers = [Layer(2, 16, 8, 2, rng), Layer(16, 32, 4, 2, rng), Layer(32, 32, 5, 1, rng)];
        var stream = new ConvolutionStream(layers);
        foreach (int steps in new[] { 40, 4 })
        {
            float[] signal = Noise(2 * steps, rng);
            var found = new List<float>();
            foreach (float[] part in signal.Chunk(2 * piece))
            {
                part.CopyTo(stream.Add(part.Length / 2));
                found.AddRange(stream.Advance(hasEnded: false));
            }

            found.AddRange(stream.Advance(hasEnded: true));
            double[] expected = layers.Aggregate(signal.Select(value => (double)value).ToArray(), Plain);
            Close.OfLargest(expected, [.. found.Select(value => (double)value)], 1e-5);
        }
    }

    [Fact]
    public void Muon_moves_equally_far_along_every_direction_of_the_gradient()
    {
        // The singular values of this gradient are 1 to 16.
        float[] weights = new float[32 * 16];
        float[] gradient = new float[weights.Length];
        for (int i = 0; i < 16; i++)
        {
            gradient[(i * 16) + i] = i + 1;
        }

        new Muon(weights, 16).Step(gradient, rate: 1, decay: 0);
        Assert.All(weights.Zip(gradient), pair =>
            Assert.InRange(-pair.First, pair.Second > 0 ? 0.65 : 0, pair.Second > 0 ? 1.25 : 0)
        );
    }

    private static float[] Noise(int length, Rng rng) =>
        [.. Enumerable.Range(0, length).Select(_ => (float)rng.Normal())];

    private static ConvolutionLayer Layer(int inputs, int outputs, int taps, int stride, Rng rng)
    {
        var layer = new ConvolutionLayer(inputs, outputs, taps, stride);
        Noise(layer.Weights.Length, rng).CopyTo(layer.Weights, 0);
        Noise(outputs, rng).CopyTo(layer.Biases, 0);
        return layer;
    }

    private static double[] Plain(double[] input, ConvolutionLayer layer)
    {
        int steps = input.Length / layer.Inputs;
        double[] output = new double[steps / layer.Stride * layer.Outputs];
        for (int i = 0; i < output.Length; i++)
        {
            (int step, int feature) = Math.DivRem(i, layer.Outputs);
            double sum = layer.Biases[feature] + (layer.IsResidual ? input[i] : 0);
            for (int row = 0; row < layer.Taps * layer.Inputs; row++)
            {
                int at = (((step * layer.Stride) - layer.Padding) * layer.Inputs) + row;
                sum += at >= 0 && at < input.Length ? input[at] * layer.Weights[(row * layer.Outputs) + feature] : 0;
            }

            output[i] = Math.Max(0, sum);
        }

        return output;
    }
}
