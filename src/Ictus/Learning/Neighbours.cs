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

    /// <summary>The weight of each class among the nearest rows that are not <paramref name="excluded"/>.</summary>
    public void Vote(ReadOnlySpan<double> row, ReadOnlySpan<int> excluded, Span<double> votes)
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

        foreach (int index in excluded)
        {
            distances.Span[index] = double.PositiveInfinity;
        }

        using var nearest = new Rented<int>(Math.Min(options.K, points.Count));
        votes.Clear();
        int found = FindNearest(distances.Span[..points.Count], nearest.Span);
        foreach (int neighbour in nearest.Span[..found])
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
                if (found == nearest.Length)
                {
                    farthest = distances[nearest[^1]];
                }
            }
        }

        return found;
    }
}
