using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>The decision between two classes, positive for the second, and the slope that makes it log odds.</summary>
internal sealed record PairMachine(int[] Support, double[] Coefficients, double Bias, double Slope);

/// <summary>A trained <see cref="KernelMachine"/>. Its machines share one set of support vectors.</summary>
internal sealed class PairwiseMachines(KernelFunction kernel, PointSet vectors, PairMachine[] machines, int classes)
    : TrainedClassifier(vectors.Columns, classes)
{
    public static (int First, int Second)[] Pairs(int classes) =>
        [
            .. Enumerable
                .Range(0, classes)
                .SelectMany(first =>
                    Enumerable.Range(first + 1, classes - first - 1).Select(second => (first, second))
                ),
        ];

    /// <summary>
    /// Keeps the support vectors of <paramref name="data"/>, or one weight vector for each linear machine.
    /// </summary>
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
        Span<double> kernelValues = rented.Span;
        if (vectors.Count > 0)
        {
            kernel.Evaluate(vectors, row, kernelValues);
        }

        for (int m = 0; m < machines.Length; m++)
        {
            PairMachine machine = machines[m];
            int[] support = machine.Support;
            double[] coefficients = machine.Coefficients;
            double sum = machine.Bias;
            for (int i = 0; i < support.Length; i++)
            {
                sum += coefficients[i] * kernelValues[support[i]];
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
        Span<double> pairwise = rented.Span;
        Decide(row, pairwise);
        for (int m = 0; m < machines.Length; m++)
        {
            pairwise[m] = Probability.Logistic(machines[m].Slope * pairwise[m]);
        }

        if (ClassCount == 2)
        {
            probabilities[0] = 1 - pairwise[0];
            probabilities[1] = pairwise[0];
        }
        else
        {
            PairwiseCoupling.Couple(pairwise, probabilities);
        }
    }
}
