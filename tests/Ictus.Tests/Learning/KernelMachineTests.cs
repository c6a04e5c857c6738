using Ictus.Learning;

namespace Ictus.Tests.Learning;

public class KernelMachineTests
{
    [SharedTheory]
    [InlineData("svm_linear_c1", Kernel.Linear, 1)]
    [InlineData("svm_rbf_c10_gamma0.2", Kernel.Rbf, 10)]
    public void Svm_gives_the_decisions_labels_and_roc_area_of_libsvm(string key, Kernel kernel, double c)
    {
        var expected = Shared.Reference("classifiers")[key];
        LabelledMatrix test = Samples.Reference("test");
        TrainedClassifier model = new Svm
        {
            Kernel = kernel,
            C = c,
            Gamma = 0.2,
        }.Train(Samples.Reference("train"));

        Assert.All(expected["decision"].Numbers(), (decision, row) =>
        {
            Assert.Equal(decision, model.Decision(test.Row(row).ToArray()), 1e-2);
            Assert.Equal(decision > 0 ? 1 : 0, model.Predict(test.Row(row)));
        });
        Assert.Equal((double)expected["auc"], model.Test(test).Auc, 1e-9);
    }

    [Fact]
    public void The_margin_of_a_linear_svm_runs_through_the_nearest_rows()
    {
        TrainedClassifier model = new Svm { Kernel = Kernel.Linear, C = 100 }.Train(
            Samples.Line([-3, 0, 1, 5, 6, 9], [0, 0, 0, 1, 1, 1])
        );
        Close.OfLargest([-1, 0, 1], [model.Decision(1), model.Decision(3), model.Decision(5)], 1e-3);
    }

    [Theory]
    [InlineData(Kernel.Rbf, 512, 0)]
    [InlineData(Kernel.Rbf, 32, 1 << 20)]
    [InlineData(Kernel.Rbf, 32, 20_000)]
    [InlineData(Kernel.Linear, 32, 0)]
    public void Svm_meets_the_optimality_conditions_whatever_its_working_set_and_memory(
        Kernel kernel,
        int workingRows,
        int cacheBytes
    )
    {
        LabelledMatrix data = Samples.Clouds([161, 130], 3, gap: 1);
        double[] signs = Signs(data);
        double[] costs = [.. signs.Select((_, row) => 1.0 + (row % 3))];
        (double[] beta, double bias) = new SvmSolver(data, signs, costs, new(kernel, 0.5), new())
        {
            WorkingRows = workingRows,
            CacheBytes = cacheBytes,
        }.Solve();

        Assert.Equal(0, beta.Sum(), 1e-10);
        Assert.All(signs, (sign, i) =>
        {
            double margin =
                sign * (bias + beta.Select((b, j) => b * Plain(kernel, 0.5, data.Row(i), data.Row(j))).Sum());
            double alpha = sign * beta[i];
            Assert.InRange(alpha, 0, costs[i]);
            Assert.InRange(margin, alpha < costs[i] ? 0.998 : double.MinValue, alpha > 0 ? 1.002 : double.MaxValue);
        });
    }

    [Theory]
    [InlineData(Kernel.Linear)]
    [InlineData(Kernel.Rbf)]
    [InlineData(Kernel.Morlet)]
    public void Ls_svm_solves_its_equations(Kernel kernel)
    {
        LabelledMatrix data = Samples.Clouds([41, 30], 3, gap: 1);
        double[] signs = Signs(data);
        (double[] beta, double bias) = new LeastSquares(data, signs, new(kernel, 0.3), 4, default).Solve();

        Assert.Equal(0, beta.Sum(), 1e-9);
        Assert.All(signs, (sign, i) =>
            Assert.Equal(
                sign,
                bias + (beta[i] / 4) + beta.Select((b, j) => b * Plain(kernel, 0.3, data.Row(i), data.Row(j))).Sum(),
                1e-9
            )
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Decisions_for_calibration_are_those_of_a_machine_that_never_saw_the_rows(bool leastSquares)
    {
        LabelledMatrix data = Samples.Clouds([25, 25], 3, gap: 1);
        int[] heldOut = [0, 7, 8, 30, 49];
        var kernel = new KernelFunction(Kernel.Rbf, 0.5);
        IPairSolver solver = leastSquares
            ? new LeastSquares(data, Signs(data), kernel, 10, default)
            : new SvmSolver(data, Signs(data), [.. Enumerable.Repeat(10.0, 50)], kernel, new());
        KernelMachine machine = leastSquares ? new LsSvm() : new Svm();
        TrainedClassifier without = (machine with { Gamma = 0.5 }).Train(
            data.Take([.. Enumerable.Range(0, 50).Except(heldOut)])
        );

        solver.Solve();
        Close.OfLargest(
            [.. heldOut.Select(row => without.Decision(data.Row(row).ToArray()))],
            solver.DecideWithout(heldOut),
            1e-4
        );
    }

    [Fact]
    public void Probabilities_approach_the_true_posterior_of_two_normal_clouds()
    {
        // With unit variance and centres 1.5 along each axis, the log odds are 1.5 (x₁ − x₀).
        TrainedClassifier model = new Svm { Kernel = Kernel.Linear, C = 0.1 }.Train(
            Samples.Clouds([1500, 1500], 2, gap: 1.5)
        );
        Assert.All(new[] { -1.5, -0.5, 0, 1 }, lead =>
            Assert.Equal(
                1 / (1 + Math.Exp(-1.5 * lead)),
                model.Probabilities([0.75 - (lead / 2), 0.75 + (lead / 2)])[1],
                0.05
            )
        );
    }

    [Fact]
    public void Pairwise_odds_that_agree_are_coupled_into_the_probabilities_behind_them()
    {
        double[] truth = [0.1, 0.6, 0.05, 0.25];
        PairMachine[] machines =
        [
            .. PairwiseMachines
                .Pairs(4)
                .Select(pair => new PairMachine([], [], Math.Log(truth[pair.Second] / truth[pair.First]), 1)),
        ];
        Close.OfLargest(
            truth,
            new PairwiseMachines(default, new PointSet([], 1), machines, 4).Probabilities([0]),
            1e-12
        );
    }

    [Fact]
    public void Ls_svm_refuses_more_rows_than_it_can_hold() =>
        Assert.Contains(
            "up to 5,000 training rows",
            Assert.Throws<InputException>(() => new LsSvm().Train(Samples.Clouds([2501, 2500], 1, gap: 1))).Message
        );

    private static double[] Signs(LabelledMatrix data) =>
        [.. data.Labels.ToArray().Select(label => label == 1 ? 1.0 : -1)];

    private static double Plain(Kernel kernel, double gamma, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double a = Math.Sqrt(1 / (2 * gamma));
        double[] differences = [.. x.ToArray().Zip(y.ToArray(), (p, q) => p - q)];
        return kernel switch
        {
            Kernel.Linear => x.ToArray().Zip(y.ToArray(), (p, q) => p * q).Sum(),
            Kernel.Rbf => Math.Exp(-gamma * differences.Sum(d => d * d)),
            _ => differences.Aggregate(1.0, (product, d) =>
                product * Math.Cos(1.75 * d / a) * Math.Exp(-d * d / (2 * a * a))
            ),
        };
    }
}
