namespace Ictus.Benchmarks;

/// <summary>Whole processes on all cores: what a user waits for, with start-up and compilation.</summary>
internal sealed class EvaluateSuite : Suite
{
    private static readonly (string Recipe, string Classes)[] Evaluations =
    [
        ("kulkarni-emd", "Z,S"),
        ("kulkarni-emd", "N+F,S"),
        ("akbari-ewt", "N+F,S"),
        ("khaleelulla-vmd", "N+F,S"),
        ("default", "Z,O,N,F,S"),
    ];

    public override string Name => "evaluate";

    public override string Summary =>
        "ictus evaluate and ictus features on Bonn, from the start of the process to its end";

    protected override int Place => 65;

    public override void Run(Bench bench)
    {
        string bonn = bench.Data("bonn");
        using var table = new TempFile(".csv");
        foreach ((string recipe, string classes) in Evaluations)
        {
            Time($"evaluate bonn --recipe {recipe} --classes {classes} --repeats 3");
        }

        Time("features bonn --recipe kulkarni-emd -o table.csv");
        Time("features bonn --recipe khaleelulla-vmd -o table.csv");

        void Time(string command)
        {
            string[] arguments =
            [
                .. command
                    .Split(' ')
                    .Select(word =>
                        word switch
                        {
                            "bonn" => bonn,
                            "table.csv" => table.Path,
                            _ => word,
                        }
                    ),
            ];
            string time = Clock.Show(Clock.Best(() => Child.Ictus(arguments), budgetSeconds: 0));
            bench.Table("Command", "Time");
            bench.Row($"`ictus {command}`", time);
        }
    }
}
