namespace Ictus.Detection;

/// <summary>The random choices from which synthetic EEG and augmented copies are made.</summary>
internal static class Draws
{
    /// <summary>A number between two, whose logarithm is uniform.</summary>
    public static double LogUniform(this Rng rng, double least, double most) =>
        Math.Exp(rng.Uniform(Math.Log(least), Math.Log(most)));

    /// <summary>Either −1 or 1.</summary>
    public static int Sign(this Rng rng) => (2 * rng.Next(2)) - 1;

    public static T Pick<T>(this Rng rng, IReadOnlyList<T> items) => items[rng.Next(items.Count)];

    /// <summary>Times about a period apart. <paramref name="jitter"/> is the deviation of the log interval.</summary>
    public static IEnumerable<double> Times(this Rng rng, double seconds, double periodSeconds, double jitter)
    {
        for (
            double at = rng.Uniform(0, periodSeconds);
            at < seconds;
            at += periodSeconds * Math.Exp(jitter * rng.Normal())
        )
        {
            yield return at;
        }
    }
}
