using Ictus.Learning;

namespace Ictus.Benchmarks;

internal class SvmRace : Race
{
    private const int Rows = 5000;
    private const int Columns = 44;
    private const double C = 10;
    private const double Gamma = 1.0 / Columns;

    public override string Name => "svm";

    public override string Summary => "Fitting an RBF SVM against scikit-learn";

    protected override int Place => 8;

    /// <summary>The solver alone, since <see cref="Classifier.Train"/> always fits probabilities too.</summary>
    public override void Run(Bench bench) => Run(bench, "RBF SVM, fit on 5,000 × 44", calibrate: false, (svm, data) =>
        {
            double[] signs = [.. data.Labels.ToArray().Select(label => (2.0 * label) - 1)];
            new SvmSolver(
                data,
                signs,
                [.. signs.Select(_ => svm.C)],
                KernelFunction.For(svm.Kernel, svm.Gamma, data),
                Bench.OneThread
            ).Solve();
        });

    protected static void Run(Bench bench, string work, bool calibrate, Action<Svm, LabelledMatrix> fit)
    {
        // Two normal clouds whose centres are about 3.3 deviations apart, so that one row in twenty lies on the wrong
        // side.
        var rng = new Rng(0);
        int[] labels = [.. Enumerable.Range(0, Rows).Select(_ => rng.Next(2))];
        double[][] rows =
        [
            .. labels.Select(label => Enumerable.Range(0, Columns).Select(_ => rng.Normal() + (0.5 * label)).ToArray()),
        ];
        var data = new LabelledMatrix(rows.SelectMany(row => row).ToArray(), Columns, labels, 2);
        PeerResult peer = Python.Run(
            "sklearn_svm.py",
            [.. rows.Select((row, i) => (double[])[.. row, labels[i]])],
            $"{C}",
            $"{Gamma}",
            $"{calibrate}"
        );

        var svm = new Svm { C = C, Gamma = Gamma };
        var trained = (PairwiseMachines)svm.Train(data);
        double Decide(double[] row)
        {
            Span<double> decision = [0];
            trained.Decide(row, decision);
            return decision[0];
        }

        double difference = Agree(rows.Take(peer.Values.Length).Select(Decide), peer.Values, 1e-2);
        Report(bench, work, peer.Peer, peer.Seconds, Clock.Best(() => fit(svm, data), leastRuns: 2), difference);
    }
}
