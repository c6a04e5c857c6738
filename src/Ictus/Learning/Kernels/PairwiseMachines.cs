using System.Numerics.Tensors;
using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>The decision between two classes, positive for the second, and the slope that makes it log odds.</summary>
internal sealed record PairMachine(int[] Support, double[] Coefficients, double Bias, double Slope);

/// <summary>A trained <see cref="KernelMachine"/>. Its machines share one set of support vectors.</summary>
internal sealed class PairwiseMachines(KernelFunction kernel, PointSet vectors, PairMachine[] machines, int classes)
    : TrainedClassifier(vectors.Columns, classes)
{
    /// <summary>Pairwise probabilities stay this far from 0 and 1, so that coupling them has one answer.</summary>
    private const double LeastProbability = 1e-7;

    public static (int First, int Second)[] Pairs(int classes) =>
        [
            .. Enumerable
                .Range(0, classes)
                .SelectMany(first =>
                    Enumerable.Range(first + 1, classes - first - 1).Select(second => (first, second))
                ),
        ];

    /// <summary>Keeps of <paramref name="data"/> the rows that the machines rest on, or just one weight vector each if they are linear.</summary>
    public static PairwiseMachines Of(LabelledMatrix data, KernelFunction kernel, PairMachine[] machines)
    {
        bool linear = kernel.Kind == Kernel.Linear;
        int[] used = [.. machines.SelectMany(machine => machine.Support).Distinct().Order()];
        double[] rows = linear
            ? [.. machines.SelectMany(machine => data.Combine(machine.Support, machine.Coefficients))]
            : [.. used.SelectMany(row => data.Row(row).ToArray())];
        PairMachine Renumber(PairMachine machine, int place) =>
            linear
                ? machine with
                {
                    Support = [place],
                    Coefficients = [1],
                }
                : machine with
                {
                    Support = Array.ConvertAll(machine.Support, row => Array.BinarySearch(used, row)),
                };
        return new PairwiseMachines(
            kernel,
            new PointSet(rows, data.ColumnCount),
            [.. machines.Select(Renumber)],
            data.ClassCount
        );
    }

    public static PairwiseMachines FromJson(JsonNode? json, Kernel kind, int columns, int classes)
    {
        var stored = new StoredNumbers(json, "machines", "gamma", "vectors", "pairs");
        var vectors = new PointSet(stored.Rows("vectors", columns), columns);
        PairMachine Read(JsonNode? item)
        {
            var pair = new StoredNumbers(item, "class pair", "support", "coefficients", "bias", "slope");
            int[] support = pair.Places("support", vectors.Count, 0);
            return new PairMachine(
                support,
                pair.Numbers("coefficients", support.Length),
                pair.Number("bias"),
                pair.Number("slope", 0)
            );
        }

        return new PairwiseMachines(
            new KernelFunction(kind, stored.Number("gamma", 0)),
            vectors,
            [.. stored.Items("pairs", classes * (classes - 1) / 2).Select(Read)],
            classes
        );
    }

    /// <summary>The decision of each machine, in the order of <see cref="Pairs"/>.</summary>
    public void Decide(ReadOnlySpan<double> row, Span<double> decisions)
    {
        using var rented = new Rented<double>(vectors.PaddedCount);
        Span<double> likeness = rented.Span;
        if (vectors.Count > 0)
        {
            kernel.Evaluate(vectors, row, likeness);
        }

        for (int m = 0; m < machines.Length; m++)
        {
            (int[] support, double[] coefficients, double sum, _) = machines[m];
            for (int i = 0; i < support.Length; i++)
            {
                sum += coefficients[i] * likeness[support[i]];
            }

            decisions[m] = sum;
        }
    }

    internal override JsonObject ToJson() =>
        new()
        {
            ["gamma"] = kernel.Gamma,
            ["vectors"] = StoredNumbers.List(vectors.Values),
            ["pairs"] = new JsonArray([
                .. machines.Select(machine => new JsonObject
                {
                    ["support"] = StoredNumbers.List(machine.Support),
                    ["coefficients"] = StoredNumbers.List(machine.Coefficients),
                    ["bias"] = machine.Bias,
                    ["slope"] = machine.Slope,
                }),
            ]),
        };

    private protected override void Score(ReadOnlySpan<double> row, Span<double> probabilities)
    {
        using var rented = new Rented<double>(machines.Length);
        Span<double> second = rented.Span;
        Decide(row, second);
        for (int m = 0; m < machines.Length; m++)
        {
            second[m] = Probability.Logistic(machines[m].Slope * second[m]);
        }

        if (ClassCount == 2)
        {
            (probabilities[0], probabilities[1]) = (1 - second[0], second[0]);
        }
        else
        {
            Couple(second, probabilities);
        }
    }

    // Wu, Lin and Weng 2004, second method: p minimises Σ (r_ji p_i − r_ij p_j)² = pᵀQp with Σ p = 1.
    // Then p ∝ (Q + 11ᵀ)⁻¹ 1, and that matrix is positive definite even where Q is singular.
    private static void Couple(ReadOnlySpan<double> second, Span<double> probabilities)
    {
        int classes = probabilities.Length;
        using var rented = new Rented<double>(classes * classes);
        Span<double> q = rented.Span;
        q.Fill(1);
        for (int i = 0, m = 0; i < classes; i++)
        {
            for (int j = i + 1; j < classes; j++)
            {
                double forJ = Math.Clamp(second[m++], LeastProbability, 1 - LeastProbability),
                    forI = 1 - forJ;
                q[(i * classes) + i] += forJ * forJ;
                q[(j * classes) + j] += forI * forI;
                q[(j * classes) + i] -= forI * forJ;
            }
        }

        probabilities.Fill(Cholesky.TryFactor(q, classes, classes) ? 1 : double.NaN);
        Cholesky.Solve(q, classes, probabilities);
        TensorPrimitives.Max(probabilities, 0, probabilities);
        Probability.Normalise(probabilities);
    }
}
