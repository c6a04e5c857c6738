namespace Ictus.Testing;

internal static class Close
{
    /// <summary>Every value is within <paramref name="tolerance"/> of the largest expected one.</summary>
    public static void OfLargest(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        double allowed = tolerance * expected.ToArray().Select(Math.Abs).DefaultIfEmpty().Max();
        for (int i = 0; i < expected.Length; i++)
        {
            if (!(Math.Abs(expected[i] - actual[i]) <= allowed))
            {
                Assert.Fail(
                    $"Value {i} of {expected.Length}: expected {expected[i]}, found {actual[i]}, allowed ±{allowed}."
                );
            }
        }
    }

    public static void Relative(double expected, double actual, double tolerance, string what = "Value") =>
        Assert.True(
            Math.Abs(expected - actual) <= tolerance * Math.Abs(expected),
            $"{what}: expected {expected}, found {actual}."
        );
}
