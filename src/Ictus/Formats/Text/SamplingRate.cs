namespace Ictus.Formats;

/// <summary>Settles the rate of a table: the one that the user gives, else the file's own, else that of a data set that it belongs to.</summary>
internal static class SamplingRate
{
    /// <summary>Null if none of them tells it.</summary>
    public static double? Settle(
        string name,
        double? inFile,
        int channels,
        int length,
        ReadOptions options,
        List<string> warnings
    )
    {
        PublicSet? set =
            inFile is null && PublicSet.Of(name) is { } named && named.HasShape(channels, length) ? named : null;
        double? found = inFile ?? set?.RateHz;
        if (options.RateHz is not { } given)
        {
            if (set is not null)
            {
                warnings.Add(set.Notice);
            }

            return found;
        }

        OptionException.ThrowIfNotPositive("rate", given);
        if (Math.Abs((found / given ?? 1) - 1) > 1e-3)
        {
            warnings.Add(
                Invariant(
                    $"{(set is null ? name + ": the file gives" : $"The {set.Name} data set has")} a rate of {found} Hz, but {given} Hz is used as asked."
                )
            );
        }

        return given;
    }
}
