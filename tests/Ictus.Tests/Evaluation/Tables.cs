using Ictus.Signals;

namespace Ictus.Tests.Evaluation;

/// <summary>Feature tables whose signal is known by construction.</summary>
internal static class Tables
{
    /// <summary>
    /// Normal noise in the classes "a" and "b". In each patient, the first column of "b" is moved by
    /// <paramref name="gap"/> plus that patient's own deviation of <paramref name="gapSd"/>.
    /// </summary>
    public static FeatureTable OfPatients(int[] sizes, int columns, double gap, Rng rng, double gapSd = 0)
    {
        var rows = new List<FeatureRow>();
        foreach ((int patient, int size) in sizes.Index())
        {
            double own = gap + (gapSd * rng.Normal());
            for (int i = 0; i < size; i++)
            {
                int label = rows.Count % 2;
                double[] values =
                [
                    .. Enumerable.Range(0, columns).Select(c => rng.Normal() + (c == 0 ? label * own : 0)),
                ];
                rows.Add(new FeatureRow($"p{patient}/{i}", label == 0 ? "a" : "b", values) { Group = $"p{patient}" });
            }
        }

        return new FeatureTable([.. Enumerable.Range(0, columns).Select(c => $"x{c}")], rows);
    }

    public static FeatureTable Ungrouped(this FeatureTable table) =>
        new(table.Columns, [.. table.Rows.Select(row => row with { Group = null })]);
}
