namespace Ictus.Recipes;

/// <summary>The features of one signal, block by block and mode by mode.</summary>
/// <param name="ModeNames">For each block, the names of its modes; one empty name for the signal itself.</param>
/// <param name="Values">NaN where a feature is undefined.</param>
internal sealed record Measurement(string[][] ModeNames, double[] Values)
{
    /// <summary>The mean of each feature over those of <paramref name="items"/> in which it is defined.</summary>
    public static Measurement Mean(ReadOnlySpan<Measurement> items)
    {
        if (items.Length == 1)
        {
            return items[0];
        }

        var sums = new double[items[0].Values.Length];
        var counts = new int[sums.Length];
        foreach (Measurement item in items)
        {
            items[0].CheckSameModes(item);
            for (int i = 0; i < sums.Length; i++)
            {
                if (!double.IsNaN(item.Values[i]))
                {
                    sums[i] += item.Values[i];
                    counts[i]++;
                }
            }
        }

        return items[0] with
        {
            Values = [.. sums.Select((sum, i) => double.IsFinite(sum) ? sum / counts[i] : double.NaN)],
        };
    }

    /// <summary>Throws unless <paramref name="other"/> has the same columns.</summary>
    public void CheckSameModes(Measurement other)
    {
        foreach ((string[] expected, string[] found) in ModeNames.Zip(other.ModeNames))
        {
            if (!expected.AsSpan().SequenceEqual(found))
            {
                throw new InputException(
                    DiagnosticCodes.SegmentsDiffer,
                    null,
                    $"It has the modes {string.Join(", ", found)} "
                        + $"where other signals have {string.Join(", ", expected)}. "
                        + $"Bring all to one rate with \"rate\" in the recipe, "
                        + $"or choose channels with {Mention.Channel}."
                );
            }
        }
    }

    /// <summary>The name of each value: <c>[method_][mode_]feature</c>.</summary>
    public IEnumerable<string> Columns(IReadOnlyList<FeatureBlock> blocks) =>
        from block in Enumerable.Range(0, blocks.Count)
        from mode in ModeNames[block]
        let prefix = Prefix(blocks, block, mode)
        from feature in blocks[block].Features
        select prefix + feature.Column;

    /// <summary>The method is named only if another method has modes of the same name.</summary>
    private string Prefix(IReadOnlyList<FeatureBlock> blocks, int block, string mode)
    {
        if (blocks[block].Method is not { } method)
        {
            return "";
        }

        bool isAmbiguous = Enumerable
            .Range(0, blocks.Count)
            .Any(other =>
                blocks[other].Method?.Name != method.Name && ModeNames[other].Intersect(ModeNames[block]).Any()
            );
        return isAmbiguous ? $"{method.Name}_{mode}_" : $"{mode}_";
    }
}
