using Ictus.Decomposition;
using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>
/// Sets the arithmetic instructions of the hot loops, counted in their source, against the rate that this core reaches
/// with nothing else to do.
/// </summary>
internal sealed class LimitSuite : Suite
{
    private const int Rounds = 200_000;

    /// <summary>For a vector of samples: 4 to add a cubic, and 3 to find which differences rise or are flat.</summary>
    private const int EmdPerSampleVector = 7;

    /// <summary>For a vector of knots: 4 for the chords, 14 to solve for the moments, and 22 for the mean.</summary>
    private const int EmdPerKnotVector = 40;

    /// <summary>For a vector of bins of one mode, with half a division.</summary>
    private const int VmdPerBinVector = 9;

    public override string Name => "limit";

    public override string Summary => "How far the hot loops of EMD and VMD are from the processor's arithmetic limit";

    protected override int Place => 66;

    public override void Run(Bench bench)
    {
        Signal[] signals = bench.Bonn(20);
        Emd emd = Workloads.Emd;
        Vmd vmd = Workloads.Vmd;
        Vmd shortVmd = Workloads.Vmd with { Iterations = 99 };
        double[] seconds = Clock.InTurns(
            10,
            0.1,
            () => Arithmetic.Spin(Rounds),
            emd.On(signals),
            vmd.On(signals[0]),
            shortVmd.On(signals[0])
        );
        double spinSeconds = seconds[0];
        double emdSeconds = seconds[1];
        double extraIterationsSeconds = seconds[2] - seconds[3];
        double perInstruction = spinSeconds / Rounds / Arithmetic.InstructionsPerRound;
        double vectors = (double)signals[0].Length / Arithmetic.Lanes;
        double knots = signals.SelectMany(signal => emd.Decompose(signal)).Average(CountExtrema);

        bench.Table("Hot loop", "Arithmetic instructions", "At the peak rate", "Measured", "Share of the peak");
        Row(
            $"EMD: one sift, {knots:F0} extrema on average",
            (EmdPerSampleVector * vectors) + (EmdPerKnotVector * knots / Arithmetic.Lanes),
            emdSeconds / signals.Length / emd.ModeCount!.Value / emd.Sifts!.Value
        );
        Row(
            "VMD: one iteration of 4 modes",
            VmdPerBinVector * vectors * vmd.ModeCount,
            extraIterationsSeconds / (vmd.Iterations - shortVmd.Iterations)
        );
        bench.Note($"The peak is {1e-9 / perInstruction:F1} vector instructions a nanosecond.");

        void Row(string loop, double instructions, double measured) =>
            bench.Row(
                loop,
                $"{instructions:N0}",
                Clock.Show(instructions * perInstruction),
                Clock.Show(measured),
                $"{100 * instructions * perInstruction / measured:F0}%"
            );
    }

    private static int CountExtrema(Signal mode)
    {
        int room = mode.Length + Extrema.Overrun;
        ulong[] marks = new ulong[Extrema.MarkWords(mode.Length)];
        return Extrema.Find(mode.Samples, marks, new int[room], new double[room], new double[room]).Count;
    }
}
