namespace Ictus.Benchmarks;

internal sealed class SvmProbabilitiesRace : SvmRace
{
    public override string Name => "svm-calibrated";

    public override string Summary => "Fitting an RBF SVM and its probabilities against scikit-learn";

    protected override int Place => 9;

    public override void Run(Bench bench) =>
        Run(bench, "RBF SVM with probabilities", calibrate: true, (svm, data) => svm.Train(data, Bench.OneThread));
}
