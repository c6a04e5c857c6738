using Ictus.Decomposition;

namespace Ictus.Native;

/// <summary>The modes of a batch as arrays of a job. A signal with fewer modes than others gets zeros.</summary>
internal sealed class ModeArrays(Job job, int signals, int length)
{
    // Waking other threads takes as long as copying this many samples.
    private const int LeastSamplesForThreads = 1 << 18;

    private readonly Lock gate = new();
    private volatile bool isReserved;

    // A method that finds its centres by iterating gives three more arrays.
    private bool iterates;
    private Numbers modes;
    private Numbers residues;
    private Numbers counts;
    private Numbers centres;
    private Numbers iterations;
    private Numbers converged;

    public string[] Names { get; private set; } = [];

    /// <summary>Makes the arrays, for as many modes as <paramref name="fullest"/> has.</summary>
    public void ReserveOnce(Modes fullest)
    {
        if (isReserved)
        {
            return;
        }

        lock (gate)
        {
            if (isReserved)
            {
                return;
            }

            Names = [.. fullest.Select(mode => mode.Label)];
            iterates = fullest.Iterations is not null;
            modes = job.NewArray("modes", (long)signals * Names.Length * length);
            residues = job.NewArray("residue", (long)signals * length);
            counts = job.NewArray("n_modes", signals);
            if (iterates)
            {
                centres = job.NewArray("centre_hz", (long)signals * Names.Length);
                iterations = job.NewArray("iterations", signals);
                converged = job.NewArray("converged", signals);
            }

            isReserved = true;
        }
    }

    public void StoreAll(IReadOnlyList<Modes> results, RunOptions run)
    {
        ReserveOnce(results.MaxBy(result => result.Count)!);
        RunOptions copying = modes.Count < LeastSamplesForThreads ? run.Inner : run;
        copying.For(signals, signal => Store(signal, results[signal]));
    }

    public void Store(int signal, Modes result)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(result.Count, Names.Length);
        for (int k = 0; k < Names.Length; k++)
        {
            Span<double> row = modes.Row(((long)signal * Names.Length) + k, length);
            if (k < result.Count)
            {
                result[k].Samples.CopyTo(row);
            }
            else
            {
                row.Clear();
            }
        }

        result.Residue.Samples.CopyTo(residues.Row(signal, length));
        counts.Row(signal, 1)[0] = result.Count;
        if (iterates)
        {
            StoreOutcome(signal, result);
        }
    }

    private void StoreOutcome(int signal, Modes result)
    {
        iterations.Row(signal, 1)[0] = result.Iterations.GetValueOrDefault();
        converged.Row(signal, 1)[0] = result.Converged == true ? 1 : 0;
        Span<double> row = centres.Row(signal, Names.Length);
        for (int k = 0; k < row.Length; k++)
        {
            row[k] = result.CentreHz(k);
        }
    }
}
