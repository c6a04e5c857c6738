namespace Ictus.Benchmarks;

/// <summary>The same work done by Ictus and by a peer, on one thread each: a row of the main table.</summary>
internal abstract class Race : Suite
{
    protected override int Place => 50;

    /// <summary>
    /// The largest difference over the peer's largest value. Past <paramref name="tolerance"/> the race is void.
    /// </summary>
    public static double Agree(IEnumerable<double> ours, IEnumerable<double> theirs, double tolerance)
    {
        double[] a = [.. ours];
        double[] b = [.. theirs];
        if (a.Length != b.Length || a.Length == 0)
        {
            throw new FailedException($"Ictus gave {a.Length} values and the peer {b.Length}.");
        }

        double difference = a.Zip(b, (x, y) => Math.Abs(x - y)).Aggregate(Math.Max) / b.Max(Math.Abs);
        if (!(difference <= tolerance))
        {
            throw new FailedException(
                $"The results differ by {difference:G2} of the largest value; {tolerance:G2} is allowed."
            );
        }

        return difference;
    }

    /// <summary>
    /// Prints a row. <paramref name="difference"/> comes from <see cref="Agree"/>, so no row is printed unchecked.
    /// </summary>
    protected static void Report(
        Bench bench,
        string work,
        string peer,
        double peerSeconds,
        double ourSeconds,
        double difference
    )
    {
        bench.Table("Work", "Peer", "Peer's time", "Ictus", "Ratio", "Results differ by");
        bench.Row(
            work,
            peer,
            Clock.Show(peerSeconds),
            Clock.Show(ourSeconds),
            Clock.Ratio(peerSeconds, ourSeconds),
            difference == 0 ? "0" : $"{difference:0e0}"
        );
    }
}
