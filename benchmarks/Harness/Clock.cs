using System.Diagnostics;

namespace Ictus.Benchmarks;

/// <summary>
/// Times work as drivers/harness.py times the peers: the fastest of several runs, since interference only ever adds
/// time.
/// </summary>
internal static class Clock
{
    /// <summary>
    /// The seconds of the fastest of the runs that fit in <paramref name="budgetSeconds"/>, and of at least
    /// <paramref name="leastRuns"/>.
    /// </summary>
    /// <remarks>The default budget is long enough for the runtime to finish optimising what is called often.</remarks>
    public static double Best(Action work, double budgetSeconds = 1, int leastRuns = 3)
    {
        double best = double.PositiveInfinity;
        long begun = Stopwatch.GetTimestamp();
        for (int run = 0; run < leastRuns || Stopwatch.GetElapsedTime(begun).TotalSeconds < budgetSeconds; run++)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency);
        }

        return best;
    }

    /// <summary>
    /// The fastest of several runs that must each get their memory from the system, as a command must.
    /// Otherwise a small job reuses the memory of the run before it, and a large one does not.
    /// </summary>
    public static double InFreshMemory(Action work)
    {
        Best(work);
        return Enumerable
            .Range(0, 7)
            .Min(_ =>
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                return Best(work, budgetSeconds: 0, leastRuns: 1);
            });
    }

    /// <summary>
    /// The fastest run of each, taken in turns so that a slow spell of the machine falls on all alike.
    /// </summary>
    public static double[] InTurns(int turns, double secondsEachTurn, params Action[] works)
    {
        double[] best = [.. works.Select(_ => double.PositiveInfinity)];
        for (int turn = 0; turn < turns; turn++)
        {
            best = [.. works.Select((work, k) => Math.Min(best[k], Best(work, secondsEachTurn, leastRuns: 1)))];
        }

        return best;
    }

    /// <summary>The seconds for one item, from the fastest pass over all.</summary>
    public static double Each<T>(IReadOnlyList<T> items, Action<T> work, double budgetSeconds = 1) =>
        Best(
            () =>
            {
                foreach (T item in items)
                {
                    work(item);
                }
            },
            budgetSeconds
        ) / items.Count;

    public static string Show(double seconds) =>
        seconds switch
        {
            >= 1 => $"{ThreeDigits(seconds)} s",
            >= 1e-3 => $"{ThreeDigits(seconds * 1e3)} ms",
            _ => $"{ThreeDigits(seconds * 1e6)} µs",
        };

    public static string Ratio(double numerator, double denominator) => $"{ThreeDigits(numerator / denominator)}×";

    private static string ThreeDigits(double value) =>
        value switch
        {
            >= 99.95 => $"{value:N0}",
            >= 9.995 => $"{value:F1}",
            _ => $"{value:F2}",
        };
}
