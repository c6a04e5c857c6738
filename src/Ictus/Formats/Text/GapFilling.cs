namespace Ictus.Formats;

/// <summary>Refuses missing samples or, if asked, bridges them.</summary>
internal static class GapFilling
{
    private const double LongestSeconds = 0.25;
    private const int LongestSamples = 16;

    /// <summary>
    /// Leaves <paramref name="samples"/> finite. With <see cref="ReadOptions.FillLinear"/>, a run of up to 16 samples or 0.25 s, whichever
    /// is longer, becomes a straight line; at either end of the signal it repeats the nearest value.
    /// </summary>
    /// <param name="samples">One channel, with NaN or infinity where a sample is missing.</param>
    /// <param name="rateHz">Its rate, if that is known.</param>
    /// <param name="options">Whether to bridge.</param>
    /// <param name="fault">Gives a sentence that names the file, the place and the cause for the sample at an index.</param>
    /// <returns>The number of samples that were filled in.</returns>
    public static int Apply(Span<double> samples, double? rateHz, ReadOptions options, Func<int, string> fault)
    {
        int longest = (int)Math.Max(LongestSamples, LongestSeconds * rateHz ?? 0),
            filled = 0;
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

            int length = end - first;
            string? refusal =
                length == samples.Length ? "The channel has no number at all."
                : length > longest
                    ? Invariant($"It begins a gap of {length} samples, and --fill linear bridges at most {longest}.")
                : options.FillLinear ? null
                : "Use --fill linear to bridge short gaps.";
            if (refusal is not null)
            {
                throw new InputException($"{fault(first)} {refusal}");
            }

            double before = samples[first > 0 ? first - 1 : end],
                after = end < samples.Length ? samples[end] : before;
            for (int i = 0; i < length; i++)
            {
                samples[first + i] = before + ((after - before) * (i + 1) / (length + 1));
            }

            (filled, first) = (filled + length, end);
        }

        return filled;
    }

    /// <summary>The warning for samples that were filled in.</summary>
    public static string Report(string name, long filled) =>
        Invariant($"{name}: bridged {filled} missing {(filled == 1 ? "sample" : "samples")} with a straight line.");
}
