using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>A trained <see cref="Knn"/>: the training rows themselves.</summary>
internal sealed class Neighbours(Knn options, PointSet points, int[] labels, double[] weights, int classes)
    : TrainedClassifier(points.Columns, classes)
{
    public static Neighbours Of(Knn options, LabelledMatrix data) =>
        new(
            options,
            new PointSet(data.Values, data.ColumnCount),
            data.Labels.ToArray(),
            data.Weights(),
            data.ClassCount
        );

    /// <summary>The weight that each class has among the nearest rows, of which those listed in <paramref name="barred"/> are none.</summary>
    public void Vote(ReadOnlySpan<double> row, ReadOnlySpan<int> barred, Span<double> votes)
    {
        using var distances = new Rented<double>(points.PaddedCount);
        if (options.Distance == Distance.CityBlock)
        {
            points.CityBlockDistances(row, distances.Span);
        }
        else
        {
            points.SquaredDistances(row, distances.Span);
        }

        foreach (int own in barred)
        {
            distances.Span[own] = double.PositiveInfinity;
        }

        using var nearest = new Rented<int>(Math.Min(options.K, points.Count));
        votes.Clear();
        foreach (int neighbour in nearest.Span[..FindNearest(distances.Span[..points.Count], nearest.Span)])
        {
            votes[labels[neighbour]] += weights[neighbour];
        }
    }

    internal override JsonObject ToJson() =>
        new()
        {
            ["rows"] = StoredNumbers.List(points.Values),
            ["labels"] = StoredNumbers.List(labels),
            ["weights"] = StoredNumbers.List(weights),
        };

    private protected override void Score(ReadOnlySpan<double> row, Span<double> probabilities)
    {
        Vote(row, [], probabilities);
        Probability.Normalise(probabilities);
    }

    // Insertion into a short sorted list: after the first few, nearly every row fails the one comparison.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FindNearest(ReadOnlySpan<double> distances, Span<int> nearest)
    {
        int found = 0;
        double farthest = double.PositiveInfinity;
        for (int i = 0; i < distances.Length; i++)
        {
            if (distances[i] < farthest)
            {
                found = Math.Min(found + 1, nearest.Length);
                int place = found - 1;
                for (; place > 0 && distances[nearest[place - 1]] > distances[i]; place--)
                {
                    nearest[place] = nearest[place - 1];
                }

                nearest[place] = i;
                farthest = found == nearest.Length ? distances[nearest[^1]] : farthest;
            }
        }

        return found;
    }
}
