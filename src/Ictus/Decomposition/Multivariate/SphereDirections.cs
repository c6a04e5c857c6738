using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>
/// Unit vectors spread over a sphere by a Hammersley sequence. From three dimensions on they are those of Rehman and
/// Mandic's program, so that the modes can be compared with published ones.
/// </summary>
internal static class SphereDirections
{
    public static double[][] Of(int count, int dimensions)
    {
        // A direction gives the envelopes of its opposite too, so a line needs one, and a plane half a circle.
        if (dimensions == 1)
        {
            return
            [
                [1],
            ];
        }

        if (dimensions == 2)
        {
            IEnumerable<double> halfTurns = Enumerable.Range(0, count).Select(k => (k + 0.5) / count);
            return [.. halfTurns.Select(angle => new[] { double.CosPi(angle), double.SinPi(angle) })];
        }

        int[] primes =
        [
            .. Enumerable.Range(2, int.MaxValue - 1).Where(n => Factors.Primes(n).Count == 1).Take(dimensions - 1),
        ];
        double[] Point(int k) => [(k + 0.5) / count, .. primes.Select(prime => RadicalInverse(k, prime))];
        IEnumerable<double[]> points = Enumerable.Range(1, count).Select(Point);
        return [.. dimensions == 3 ? points.Select(OnGlobe) : points.Select(FromCentreOfCube)];
    }

    /// <summary>The digits of <paramref name="number"/>, mirrored about the point.</summary>
    private static double RadicalInverse(int number, int radix)
    {
        double inverse = 0;
        for (double placeValue = 1.0 / radix; number > 0; placeValue /= radix)
        {
            inverse += number % radix * placeValue;
            number /= radix;
        }

        return inverse;
    }

    /// <summary>Takes the first two coordinates as height and longitude, which keeps areas equal.</summary>
    private static double[] OnGlobe(double[] point)
    {
        double height = Math.Min(1, (2 * point[0]) - 1);
        double radius = Math.Sqrt(1 - (height * height));
        return [radius * double.CosPi(2 * point[1]), radius * double.SinPi(2 * point[1]), height];
    }

    /// <summary>
    /// The direction of a point of the unit cube, folded into the half where the last coordinate rises.
    /// </summary>
    private static double[] FromCentreOfCube(double[] point)
    {
        double[] direction = Array.ConvertAll(point, coordinate => (2 * coordinate) - 1);
        direction[^1] = Math.Abs(direction[^1]);
        double length = Math.Sqrt(direction.Sum(coordinate => coordinate * coordinate));
        return Array.ConvertAll(direction, coordinate => coordinate / length);
    }
}
