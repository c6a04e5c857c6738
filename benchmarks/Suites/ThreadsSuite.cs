using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class ThreadsSuite : Suite
{
    private static readonly string[] Recipes = ["kulkarni-emd", "akbari-ewt", "khaleelulla-vmd"];

    public override string Name => "threads";

    public override string Summary => "Two threads against one, with pure arithmetic as a control";

    protected override int Place => 60;

    public override void Run(Bench bench)
    {
        Dataset bonn = DatasetFolder.Open(bench.Data("bonn"));
        Signal signal = bench.Bonn(1)[0];
        bench.Table("Work", "One thread", "Two threads", "Gain");
        Compare("Control: arithmetic in registers", run => run.For(100, _ => Arithmetic.Spin(500_000)));
        foreach (string recipe in Recipes)
        {
            Compare($"Features of {recipe} on 500 files", run => Recipe.BuiltIn(recipe).Extract(bonn, run));
        }

        Compare("CEEMDAN of one signal, 100 trials", run => Workloads.Ceemdan.Decompose(signal, run));

        void Compare(string title, Action<RunOptions> work)
        {
            double[] seconds = Clock.InTurns(
                6,
                0.2,
                () => work(Bench.OneThread),
                () => work(new RunOptions { Threads = 2 })
            );
            bench.Row(title, Clock.Show(seconds[0]), Clock.Show(seconds[1]), Clock.Ratio(seconds[0], seconds[1]));
        }
    }
}
