namespace Ictus.Formats;

/// <summary>The rates in the lines above the numbers of a table.</summary>
/// <param name="Stated">Those that a line calls a sampling rate, the likeliest first.</param>
/// <param name="Mentioned">Other frequencies that could be one, as in a line in another language.</param>
internal sealed record NotedRates(IReadOnlyList<double> Stated, IReadOnlyList<double> Mentioned)
{
    /// <summary>Collects the rates.</summary>
    /// <param name="lines">All lines above the numbers.</param>
    /// <param name="others">Those that are neither headings nor state a rate.</param>
    public static NotedRates In(IEnumerable<RowReader> lines, IEnumerable<RowReader> others)
    {
        // "Sampling rate" comes before "Original sampling rate", and a later line before an earlier one.
        double[] stated =
        [
            .. lines
                .Select(line => RateNote.Find(line.Raw))
                .OfType<RateNote>()
                .Reverse()
                .OrderBy(note => note.IsQualified)
                .Select(note => note.RateHz)
                .Distinct(),
        ];
        return new NotedRates(stated, [.. others.SelectMany(line => RateNote.Frequencies(line.Raw)).Except(stated)]);
    }

    /// <summary>The warning if the lines leave the rate in doubt; null if they settle it, or say nothing.</summary>
    /// <param name="statedHz">The rate that is taken; null to take the only one that is mentioned.</param>
    public Diagnostic? Doubt(double? statedHz)
    {
        double[] all = [.. Stated, .. Mentioned];
        if (statedHz is null)
        {
            return all is [var only]
                ? Guess($"the {only} Hz in the lines above the numbers are taken for the rate.")
                : null;
        }

        string rates = string.Join(" and ", all.Select(rate => Invariant($"{rate} Hz")));
        return all.Length > 1 ? Guess($"the lines above the numbers give {rates}, and {statedHz} Hz is used.") : null;
    }

    private static Diagnostic Guess(MessageText text) =>
        new(DiagnosticCodes.RateNoteGuessed, path: null, $"{text} Give the right one with {Mention.Rate}.")
        {
            IsGuess = true,
        };
}
