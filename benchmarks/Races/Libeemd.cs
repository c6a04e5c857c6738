using System.Runtime.InteropServices;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>Calls libeemd (Luukko, Helske and Räsänen 2016) in a shared library that the user has built.</summary>
internal sealed unsafe class Libeemd
{
    private readonly nint library;

    public Libeemd()
    {
        string path = Environment.GetEnvironmentVariable("ICTUS_LIBEEMD")
            ?? (OperatingSystem.IsMacOS() ? "libeemd.dylib" : "libeemd.so");
        if (!NativeLibrary.TryLoad(path, out library))
        {
            throw new MissingException($"{path} could not be loaded. Set ICTUS_LIBEEMD to libeemd's shared library.");
        }

        if (NativeLibrary.TryGetExport(library, "omp_set_num_threads", out nint setThreads))
        {
            ((delegate* unmanaged<int, void>)setThreads)(1);
        }
    }

    /// <summary>
    /// Fills <paramref name="rows"/> by the function <c>eemd</c> or <c>ceemdan</c>, with a fixed number of sifts and
    /// seed 0.
    /// </summary>
    public double[] Decompose(string function, Signal signal, double[] rows, int trials, double noise, int sifts)
    {
        var decompose = (delegate* unmanaged<double*, nuint, double*, nuint, uint, double, uint, uint, CULong, int>)
            NativeLibrary.GetExport(library, function);
        fixed (
            double* input = signal.Samples,
                output = rows
        )
        {
            int error = decompose(
                input,
                (nuint)signal.Length,
                output,
                (nuint)(rows.Length / signal.Length),
                (uint)trials,
                noise,
                0,
                (uint)sifts,
                default
            );
            if (error != 0)
            {
                throw new FailedException($"libeemd's {function} returned error {error}.");
            }

            return rows;
        }
    }

    /// <summary>
    /// The white noise that libeemd draws for a trial, from the GNU Scientific Library that it has loaded.
    /// </summary>
    public double[] Noise(int trial, int length)
    {
        nint Export(string name) => NativeLibrary.GetExport(library, name);
        nint generator = ((delegate* unmanaged<nint, nint>)Export("gsl_rng_alloc"))(*(nint*)Export("gsl_rng_mt19937"));
        ((delegate* unmanaged<nint, CULong, void>)Export("gsl_rng_set"))(generator, new CULong((uint)trial));
        var normal = (delegate* unmanaged<nint, double, double>)Export("gsl_ran_gaussian");
        double[] noise = new double[length];
        foreach (ref double sample in noise.AsSpan())
        {
            sample = normal(generator, 1);
        }

        ((delegate* unmanaged<nint, void>)Export("gsl_rng_free"))(generator);
        return noise;
    }
}
