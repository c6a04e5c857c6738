using System.Numerics;
using Ictus.Dsp;

namespace Ictus.Tests.Dsp;

public class BatchFftTests
{
    // Smooth, twice a prime for Rader's way, and three that are transformed lane by lane.
    [Theory]
    [InlineData(4)]
    [InlineData(50)]
    [InlineData(256)]
    [InlineData(74)]
    [InlineData(2)]
    [InlineData(75)]
    [InlineData(148)]
    public void Each_lane_gets_the_transform_of_its_own_signal_and_the_inverse_undoes_it(int length)
    {
        AssertTransforms<LanesOne>(length);
        AssertTransforms<LanesNative>(length);
        AssertTransforms<Lanes512>(length);
    }

    private static void AssertTransforms<T>(int length)
        where T : unmanaged, ILanes<T>
    {
        var fft = BatchFft<T>.Of(length);
        double[] samples = Samples.Noise(length * T.Count);
        double[] buffer = new double[fft.BufferLength * T.Count];
        var spare = new T[fft.BufferLength];
        samples.CopyTo(buffer, 0);

        ComplexLanes<T>[] bins = [.. fft.Forward(buffer.AsSpan().AsLanes<T>(), spare)];
        bins.CopyTo(buffer.AsSpan().AsLanes<T>().AsComplex());
        Close.OfLargest(ByDefinition(samples, length), buffer, 1e-13);

        double[] restored = new double[samples.Length];
        fft.Inverse(buffer.AsSpan().AsLanes<T>(), spare).CopyTo(restored.AsSpan().AsLanes<T>());
        Close.OfLargest(samples, restored, 1e-13);
    }

    // For each bin, the real parts of all lanes and then the imaginary parts.
    private static double[] ByDefinition(double[] samples, int length)
    {
        int lanes = samples.Length / length;
        var parts = new List<double>();
        for (int k = 0; k <= length / 2; k++)
        {
            var sums = new Complex[lanes];
            for (int i = 0; i < samples.Length; i++)
            {
                sums[i % lanes] += Complex.FromPolarCoordinates(
                    samples[i],
                    -Math.Tau * (i / lanes * k % length) / length
                );
            }

            parts.AddRange(sums.Select(sum => sum.Real));
            parts.AddRange(sums.Select(sum => sum.Imaginary));
        }

        return [.. parts];
    }
}
