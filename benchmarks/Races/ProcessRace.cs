using System.Text.Json.Nodes;

namespace Ictus.Benchmarks;

/// <summary>
/// Whole processes, start-up included. Each side sifts by its own default stopping rule, so only the accuracies can be
/// compared.
/// </summary>
internal sealed class ProcessRace : Race
{
    public override string Name => "process";

    public override string Summary => "ictus evaluate, from files to accuracy, against PyEMD, SciPy and scikit-learn";

    protected override int Place => 10;

    public override void Run(Bench bench)
    {
        string bonn = bench.Data("bonn");
        string json = "";
        double seconds = Clock.Best(() =>
            json = Child.Ictus(
                "evaluate",
                bonn,
                "--recipe",
                "kulkarni-emd",
                "--classes",
                "Z+O+N+F,S",
                "--threads",
                "1",
                "--json"
            )
        );

        PeerResult peer = null!;
        double peerSeconds = Clock.Best(
            () => peer = Python.Run("kulkarni_process.py", Array.Empty<double[]>(), bonn, $"{Bench.BonnRateHz}"),
            budgetSeconds: 0,
            leastRuns: 1
        );
        JsonNode result = JsonNode.Parse(json)!;
        double difference = Agree([(double)result["accuracy"]!], peer.Values, 0.02);
        Report(
            bench,
            $"Files to accuracy: kulkarni-emd on {result["segments"]} files",
            peer.Peer,
            peerSeconds,
            seconds,
            difference
        );
    }
}
