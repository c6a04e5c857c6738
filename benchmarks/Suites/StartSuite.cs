namespace Ictus.Benchmarks;

internal sealed class StartSuite : Suite
{
    public override string Name => "start";

    public override string Summary => "ictus info on a Bonn file, from the start of the process to its end";

    protected override int Place => 65;

    public override void Run(Bench bench)
    {
        string file = bench.Data(Path.Combine("bonn", "S", "S001.txt"));
        string time = Clock.Show(Clock.Best(() => Child.Ictus("info", file), budgetSeconds: 2));
        bench.Table("Command", "Time");
        bench.Row("`ictus info S001.txt`", time);
    }
}
