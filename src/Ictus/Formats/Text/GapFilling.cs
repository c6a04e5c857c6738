namespace Ictus.Formats;

/// <summary>Refuses missing samples or, if asked, bridges them.</summary>
internal static class GapFilling
{
    private const double MaxSeconds = 0.25;
    private const int MaxSamples = 16;

    /// <summary>
    /// Leaves <paramref name="samples"/> finite. With <see cref="ReadOptions.FillLinear"/>, a run of up to 16 samples
    /// or 0.25 s, whichever is longer, becomes a straight line. At either end it repeats the nearest value.
    /// </summary>
    /// <param name="samples">One channel, with NaN or infinity where a sample is missing.</param>
    /// <param name="rateHz">Its rate, if that is known.</param>
    /// <param name="options">Whether to bridge.</param>
    /// <param name="path">The file.</param>
    /// <param name="fault">Gives a sentence that names the file, place and cause for the sample at an index.</param>
    /// <returns>The number of samples that were filled in.</returns>
    public static int Apply(
        Span<double> samples,
        double? rateHz,
        ReadOptions options,
        string? path,
        Func<int, string> fault
    )
    {
        int maxLength = MaxLength(rateHz);
        int filled = 0;
        for (int first = 0; first < samples.Length; first++)
        {
            if (double.IsFinite(samples[first]))
            {
                continue;
            }

            int end = first + 1;
            while (end < samples.Length && !double.IsFinite(samples[end]))
            {
                end++;
            }

            if (Refusal(end - first, samples.Length, maxLength, options) is { } refusal)
            {
                throw new InputException(DiagnosticCodes.MissingSample, path, $"{fault(first)} {refusal}");
            }

            Bridge(samples, first, end);
            filled += end - first;
            first = end;
        }

        return filled;
    }

    /// <summary>Whether <see cref="Apply"/> would succeed.</summary>
    public static bool CanApply(ReadOnlySpan<double> samples, double? rateHz, ReadOptions options)
    {
        int longest = 0;
        int run = 0;
        foreach (double sample in samples)
        {
            run = double.IsFinite(sample) ? 0 : run + 1;
            longest = Math.Max(longest, run);
        }

        return longest == 0 || Refusal(longest, samples.Length, MaxLength(rateHz), options) is null;
    }

    /// <summary>The warning for samples that were filled in at <paramref name="place"/>, in a file.</summary>
    public static Diagnostic Warning(string path, string place, long filled) =>
        new(
            DiagnosticCodes.SamplesFilled,
            path,
            $"{place}: bridged {filled} missing {(filled == 1 ? "sample" : "samples")} with a straight line."
        );

    private static int MaxLength(double? rateHz) => (int)Math.Max(MaxSamples, MaxSeconds * rateHz ?? 0);

    // Why a run of missing samples is not bridged; null if it is.
    private static MessageText? Refusal(int length, int channelLength, int maxLength, ReadOptions options)
    {
        if (length == channelLength)
        {
            return $"The channel has no number at all.";
        }

        if (length > maxLength)
        {
            return $"It begins a gap of {length} samples, and {ReadMentions.FillLinear} bridges at most {maxLength}.";
        }

        if (!options.FillLinear)
        {
            return $"Use {ReadMentions.FillLinear} to bridge short gaps.";
        }

        return null;
    }

    private static void Bridge(Span<double> samples, int first, int end)
    {
        int length = end - first;
        double before = samples[first > 0 ? first - 1 : end];
        double after = end < samples.Length ? samples[end] : before;
        for (int i = 0; i < length; i++)
        {
            samples[first + i] = before + ((after - before) * (i + 1) / (length + 1));
        }
    }
}
