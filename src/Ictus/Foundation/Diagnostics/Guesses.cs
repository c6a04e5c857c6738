namespace Ictus;

/// <summary>Makes errors of the warnings about guesses, for those who ask for that.</summary>
internal static class Guesses
{
    /// <summary>Throws an error with the code, path and option of a guess, if guesses are refused.</summary>
    public static void ThrowIfRefused(bool isStrict, Diagnostic warning)
    {
        if (isStrict && warning.IsGuess)
        {
            var strict = new Mention("strict", "the Strict option");
            Diagnostic error = warning.Reword($"{warning} This is a guess, which {strict} refuses.");
            throw InputException.From(error with { IsGuess = false });
        }
    }

    /// <summary>The same warning, marked as one about a guess that affects the result.</summary>
    public static Diagnostic AsGuess(this Diagnostic warning) => warning with { IsGuess = true };
}
