using System.Runtime.InteropServices;
using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>
/// Races DodgeHo/VMD_cpp, in a shared library that the user has built. That has no C interface, so the library must add
/// <c>void vmd(const double* signal, int length, double alpha, int modes, double* rows, double* centres)</c>, which
/// calls <c>VMD</c> with tau 0, no DC mode, evenly spread centres and tolerance 0, and copies out the modes row by row
/// and their last centres.
/// </summary>
internal sealed unsafe class CompiledVmdRace : Race
{
    // An even length whose transforms are fast, for the peer too.
    private const int Length = 4096;

    public override string Name => "vmd-cpp";

    public override string Summary => "VMD against VMD_cpp";

    protected override int Place => 4;

    public override void Run(Bench bench)
    {
        string path = Environment.GetEnvironmentVariable("ICTUS_VMD_CPP") ?? "libvmd_cpp.so";
        if (!NativeLibrary.TryLoad(path, out nint library))
        {
            throw new MissingException($"{path} could not be loaded. Set ICTUS_VMD_CPP to VMD_cpp's shared library.");
        }

        Vmd vmd = Workloads.Vmd;
        Signal signal = bench.Bonn(1)[0].Slice(0, Length);
        double[] rows = new double[vmd.ModeCount * Length];
        double[] centres = new double[vmd.ModeCount];
        nint function = NativeLibrary.GetExport(library, "vmd");
        double peerSeconds = Clock.Best(() => Decompose(function, signal, vmd, rows, centres));
        IEnumerable<double> lowestFirst = rows.Chunk(Length)
            .Zip(centres)
            .OrderBy(mode => mode.Second)
            .SelectMany(mode => mode.First);

        // The peer overwrites the bin at 0 Hz before it turns its spectra into modes, so they have no mean.
        IEnumerable<double> ours = vmd.Decompose(signal).SelectMany(WithoutMean);
        Report(
            bench,
            "VMD, 4 modes, 499 iterations",
            "VMD_cpp",
            peerSeconds,
            Clock.Best(vmd.On(signal)),
            Agree(ours, lowestFirst, 1e-5)
        );
    }

    private static IEnumerable<double> WithoutMean(Signal mode)
    {
        double[] samples = mode.Samples.ToArray();
        double mean = samples.Average();
        return samples.Select(sample => sample - mean);
    }

    private static void Decompose(nint function, Signal signal, Vmd options, double[] rows, double[] centres)
    {
        var vmd = (delegate* unmanaged<double*, int, double, int, double*, double*, void>)function;
        fixed (double* samples = signal.Samples)
        fixed (double* modes = rows)
        fixed (double* lastCentres = centres)
        {
            vmd(samples, signal.Length, options.Alpha, options.ModeCount, modes, lastCentres);
        }
    }
}
