namespace Ictus.Formats;

/// <summary>
/// Settles the rate of a table or array: the user's, else the file's own, else that of the data set it belongs to.
/// </summary>
internal static class SamplingRate
{
    private const double Tolerance = 1e-3;

    /// <summary>The rate; null if none of the three tells it.</summary>
    public static double? Settle(
        string name,
        double? inFileHz,
        int channels,
        int length,
        ReadOptions options,
        List<Diagnostic> warnings
    )
    {
        PublicSet? set =
            inFileHz is null && PublicSet.Of(name) is { } named && named.HasShape(channels, length) ? named : null;
        double? foundHz = inFileHz ?? set?.RateHz;
        if (options.RateHz is not { } givenHz)
        {
            if (set is not null)
            {
                warnings.Add(set.Notice);
            }

            return foundHz;
        }

        OptionException.ThrowIfNotPositive("rate", givenHz);
        if (foundHz is { } otherHz && Math.Abs((otherHz / givenHz) - 1) > Tolerance)
        {
            // For a public set the warning names no file, so that it is shown once.
            string subject = set is null ? $"{name}: the file gives" : $"The {set.Name} data set has";
            var warning = new Diagnostic(
                DiagnosticCodes.RateConflict,
                set is null ? name : null,
                $"{subject} a rate of {otherHz} Hz, but {givenHz} Hz is used as asked."
            );
            warnings.Add(warning with { Option = Mention.Rate.Option.Key });
        }

        return givenHz;
    }
}
