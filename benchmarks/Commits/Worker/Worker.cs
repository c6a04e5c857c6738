using System.Diagnostics;
using System.Globalization;

namespace Ictus.Benchmarks.Commits;

/// <summary>The process that times one workload on one commit.</summary>
internal static class Worker
{
    /// <summary>
    /// Each line of input is a time budget in seconds. Each way is run once, and again until the budget is spent.
    /// The answer is a line with the seconds of the fastest run and the peak memory of the process in bytes.
    /// </summary>
    public static void Serve(string workloadName, string inputFolder)
    {
        Workload workload = Workload.All.Single(candidate => candidate.Name == workloadName);
        Action[] ways = workload.Ways(new InputFiles(inputFolder));
        while (Console.ReadLine() is { } budget)
        {
            double seconds = ways.Min(way => FastestRun(way, double.Parse(budget, CultureInfo.InvariantCulture)));
            using var process = Process.GetCurrentProcess();
            Console.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{seconds} {process.PeakWorkingSet64}"));
        }
    }

    private static double FastestRun(Action work, double budgetSeconds)
    {
        double fastest = double.PositiveInfinity;
        var total = Stopwatch.StartNew();
        do
        {
            var run = Stopwatch.StartNew();
            work();
            fastest = Math.Min(fastest, run.Elapsed.TotalSeconds);
        } while (total.Elapsed.TotalSeconds < budgetSeconds);

        return fastest;
    }
}
