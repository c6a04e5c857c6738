using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>
/// What <see cref="Svm"/> and <see cref="LsSvm"/> share: one machine for each pair of classes, each with
/// a sigmoid fitted to decisions on rows that it was not trained on.
/// </summary>
public abstract record KernelMachine : Classifier
{
    /// <summary>This many held-out rows are enough to fit a sigmoid, so further folds are skipped.</summary>
    private const int CalibrationRows = 1000;

    private protected KernelMachine() { }

    /// <summary>The kernel; RBF by default.</summary>
    public Kernel Kernel { get; init; }

    /// <summary>The cost of an error; 10 by default. A higher one fits the training rows more closely.</summary>
    public double C { get; init; } = 10;

    /// <summary>
    /// The γ of the kernel. By default it is one over the summed variance of the columns, and about a quarter of that
    /// for Morlet's.
    /// </summary>
    public double? Gamma { get; init; }

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("kernel", "rbf, linear or morlet", Kernel, value => this with { Kernel = value }),
            MethodOption.Of("c", "The cost of an error", C, value => this with { C = value }),
            MethodOption.Of("gamma", "How narrow the kernel is; by default it follows the variance", Gamma, value =>
                this with
                {
                    Gamma = value,
                }
            ),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfNotPositive("c", C);
        OptionException.ThrowIfOutside("c", C, 1e-12, 1e12);
        OptionException.ThrowIfNotPositive("gamma", Gamma ?? 1);
    }

    internal override TrainedClassifier Load(JsonNode? json, int columns, int classes) =>
        PairwiseMachines.FromJson(json, Kernel, columns, classes);

    /// <summary>
    /// Prepares to solve for <paramref name="pair"/>, in which <paramref name="signs"/> is −1 for one class and 1 for
    /// the other.
    /// </summary>
    private protected abstract IPairSolver SolverFor(
        LabelledMatrix pair,
        double[] signs,
        KernelFunction kernel,
        RunOptions run
    );

    private protected override TrainedClassifier Fit(LabelledMatrix data, RunOptions run)
    {
        var kernel = KernelFunction.For(Kernel, Gamma, data);
        (int First, int Second)[] pairs = PairwiseMachines.Pairs(data.ClassCount);
        var machines = new PairMachine[pairs.Length];
        run.For(pairs.Length, i => machines[i] = FitPair(data, [pairs[i].First, pairs[i].Second], kernel, run));
        return PairwiseMachines.Of(data, kernel, machines);
    }

    private static List<Fold> CalibrationFolds(LabelledMatrix pair, int seed)
    {
        List<Fold> folds = [];
        int heldOutRows = 0;
        foreach (Fold fold in Folds.Inner(pair, seed))
        {
            if (heldOutRows >= CalibrationRows)
            {
                break;
            }

            folds.Add(fold);
            heldOutRows += fold.Test.Length;
        }

        return folds;
    }

    private PairMachine FitPair(LabelledMatrix data, int[] classes, KernelFunction kernel, RunOptions run)
    {
        int[] rows = data.RowsOf(classes);
        LabelledMatrix pair = data.Take(rows).Renumbered(classes);
        double[] signs = [.. pair.Labels.ToArray().Select(label => (2.0 * label) - 1)];
        IPairSolver solver = SolverFor(pair, signs, kernel, run);
        (double[] coefficients, double bias) = solver.Solve();

        List<Fold> folds = CalibrationFolds(pair, run.Seed);
        int[] heldOut = [.. folds.SelectMany(fold => fold.Test)];
        double slope = Platt.Slope(
            [.. folds.SelectMany(fold => solver.DecideWithout(fold.Test))],
            [.. heldOut.Select(row => signs[row])],
            [.. heldOut.Select(pair.Weight)]
        );

        int[] support = [.. Enumerable.Range(0, rows.Length).Where(row => coefficients[row] != 0)];
        return new PairMachine(
            [.. support.Select(row => rows[row])],
            [.. support.Select(row => coefficients[row])],
            bias,
            slope
        );
    }
}
