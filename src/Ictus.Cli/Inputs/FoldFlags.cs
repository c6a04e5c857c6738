using System.CommandLine;
using Ictus.Cli.Shell;
using Ictus.Evaluation;

namespace Ictus.Cli.Inputs;

/// <summary><c>--folds</c> and <c>--repeats</c>.</summary>
/// <param name="verb">The command.</param>
/// <param name="takesDetector">Whether its recipe may be a detector's.</param>
internal sealed class FoldFlags(Verb verb, bool takesDetector)
{
    public const string ByPatient = "patient";
    public const string BySource = "source";

    private readonly Option<string?> folds = verb.Flag<string?>(
        "--folds",
        "N|patient",
        "Number of folds, or one for each patient [default: 10]"
            + (takesDetector ? ". A detector has 5, and also takes source: one for each source without seizures" : "")
    );
    private readonly Option<string?> repeats = verb.Flag<string?>(
        "--repeats",
        "N",
        "How often the folds are drawn [default: 1]"
    );

    /// <summary>For a detector, whose folds are drawn once: a number, one of the two words, or null.</summary>
    public string? ForDetector(CommandContext context)
    {
        if (context.Get(repeats) is not null)
        {
            throw new OptionException("A detector's folds are drawn once, so --repeats does not apply. Use --seed.");
        }

        return WordOrNumber(context, ByPatient, BySource);
    }

    public bool AreGiven(CommandContext context) => (context.Get(folds) ?? context.Get(repeats)) is not null;

    public ValidationOptions Resolve(CommandContext context)
    {
        var options = new ValidationOptions { Repeats = context.Value<int?>(repeats) ?? 1 };
        OptionException.ThrowIfOutside("--repeats", options.Repeats, 1);
        if (WordOrNumber(context, ByPatient) is not { } text)
        {
            return options;
        }

        if (text == ByPatient)
        {
            return options with { ByPatient = true };
        }

        int count = context.Value<int>(folds);
        OptionException.ThrowIfOutside("--folds", count, 2);
        return options with { Folds = count };
    }

    /// <summary>
    /// The text of <c>--folds</c>. A word must be one of these, in any case, and comes in lower case.
    /// </summary>
    private string? WordOrNumber(CommandContext context, params string[] words)
    {
        string? text = context.Get(folds)?.Trim();
        if (string.IsNullOrEmpty(text) || !text.All(char.IsLetter))
        {
            return text;
        }

        string word = text.ToLowerInvariant();
        if (words.Contains(word))
        {
            return word;
        }

        string known = string.Join(" or ", words.Select(one => $"\"{one}\""));
        throw FlagValues.Error(
            DiagnosticCodes.InvalidValue,
            "--folds",
            $"\"--folds\" must be a whole number or {known}, but is \"{text}\"."
        );
    }
}
