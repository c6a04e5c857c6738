using Ictus.Learning;

namespace Ictus.Tests.Learning;

/// <summary>Rows whose classes are known by construction.</summary>
internal static class Samples
{
    /// <summary>Unit normal noise, with class c moved by <paramref name="gap"/> along column c.</summary>
    public static LabelledMatrix Clouds(int[] sizes, int columns, double gap, int seed = 1)
    {
        var rng = new Rng(seed);
        int[] labels = [.. sizes.SelectMany((size, label) => Enumerable.Repeat(label, size))];
        double[] values =
        [
            .. labels.SelectMany(label =>
                Enumerable.Range(0, columns).Select(column => rng.Normal() + (column == label ? gap : 0))
            ),
        ];
        return new LabelledMatrix(values, columns, labels, sizes.Length);
    }

    /// <summary>Four clouds at the corners of a square, opposite ones of one class. No line separates them.</summary>
    public static LabelledMatrix Checkers(int rows, int seed)
    {
        var rng = new Rng(seed);
        double[] values =
        [
            .. Enumerable
                .Range(0, rows)
                .SelectMany(row => new[] { row & 1, (row >> 1) & 1 })
                .Select(corner => corner + (0.1 * rng.Normal())),
        ];
        return new LabelledMatrix(values, 2, [.. Enumerable.Range(0, rows).Select(row => (row ^ (row >> 1)) & 1)], 2);
    }

    public static LabelledMatrix Line(double[] values, int[] labels, double[] weights = null) =>
        new(values, 1, labels, labels.Max() + 1, weights: weights);

    public static LabelledMatrix Reference(string part)
    {
        var json = Shared.Reference("classifiers");
        return new LabelledMatrix(
            [.. json[part + "_x"].AsArray().Select(row => (ReadOnlyMemory<double>)row.Numbers())],
            [.. json[part + "_y"].Numbers().Select(y => (int)y)],
            2
        );
    }

    public static double[][] Probabilities(this TrainedClassifier model, LabelledMatrix data) =>
        [.. Enumerable.Range(0, data.RowCount).Select(row => model.Probabilities(data.Row(row)))];

    public static Metrics Test(this TrainedClassifier model, LabelledMatrix data) =>
        Metrics.Of(data.Labels.ToArray(), model.Probabilities(data), data.ClassCount);

    public static double Decision(this TrainedClassifier model, params double[] row)
    {
        var decision = new double[1];
        ((PairwiseMachines)model).Decide(row, decision);
        return decision[0];
    }

    /// <summary>A classifier from a name or a recipe's JSON, with single quotes for double ones.</summary>
    public static Classifier Parse(string text) =>
        Classifiers.Parse(text.StartsWith('{') ? System.Text.Json.Nodes.JsonNode.Parse(text.Replace('\'', '"')) : text);
}
