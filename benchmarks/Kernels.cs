using BenchmarkDotNet.Attributes;
using Ictus.Dsp;
using Ictus.Features;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>Times and allocations for development, on a generated signal so that they need no data.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private Signal signal = null!;
    private double[] real = [];
    private double[] imaginary = [];

    [Params(4096, 4097)]
    public int Length { get; set; }

    public static IEnumerable<string> Methods => Workloads.All.Select(method => method.Name);

    [GlobalSetup]
    public void Generate()
    {
        // Noise that fades towards high frequencies, as EEG does.
        var rng = new Rng(0);
        var samples = new double[Length];
        double level = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            level = (0.9 * level) + rng.Normal();
            samples[i] = level;
        }

        signal = new Signal(samples, Bench.BonnRateHz);
        real = new double[(Length / 2) + 1];
        imaginary = new double[(Length / 2) + 1];
    }

    [Benchmark]
    [ArgumentsSource(nameof(Methods))]
    public object Decompose(string name) =>
        Workloads.All.First(method => method.Name == name).Decompose(signal, Bench.OneThread);

    [Benchmark]
    public void Fourier() => RealFft.Of(Length).Forward(signal.Samples, real, imaginary);

    [Benchmark]
    public double Entropy() => new SampleEntropy().Compute(signal);
}
