namespace Ictus.Formats;

/// <summary>Decides which variable of a MATLAB or NumPy file is the signal, and asks where that is not clear.</summary>
internal static class SignalChoice
{
    // An array this short beside a longer one is a setting, a position or a list of channels.
    private const int MinCandidateLength = 32;
    private const int MaxListed = 12;

    private static readonly string[] NotSignals =
    [
        "labels",
        "label",
        "events",
        "markers",
        "triggers",
        "sampleinfo",
        "trialinfo",
    ];

    public static Variable.Numbers Choose(string file, IReadOnlyList<Variable> variables, string? wanted)
    {
        Variable[] offered = wanted is null ? [.. variables] : Named(file, variables, wanted);
        Variable.Numbers[] arrays = [.. offered.OfType<Variable.Numbers>().Where(array => array.Count > 1)];
        Variable.Numbers[] eeglab = [.. arrays.Where(array => IsEeglabData(array, variables))];
        // Where the samples are in another file, the field holds that file's name.
        if (eeglab.Length == 0 && offered.OfType<Variable.Texts>().Any(text => IsEeglabData(text, variables)))
        {
            throw new InputException(
                DiagnosticCodes.UnsupportedFormat,
                file,
                $"{file} is an EEGLAB data set whose samples are in a separate .fdt file. "
                    + $"Save it as one file, or export it as EDF."
            );
        }

        arrays = eeglab.Length > 0 ? eeglab : arrays;
        arrays = Prefer(arrays, array => !NotSignals.Contains(array.Key) && !ArrayRate.Describes(array));
        arrays = Prefer(arrays, array => array.LongestAxis >= MinCandidateLength);
        if (arrays.Length > 1)
        {
            throw new InputException(
                DiagnosticCodes.AmbiguousLayout,
                file,
                $"{file} has several arrays that could be the signal: {Listed(arrays)}. "
                    + $"Choose one with {ReadMentions.Variable}."
            );
        }

        // A time axis must not pass for the signal just because the signal itself cannot be read.
        Variable.Unusable? unusable = offered.OfType<Variable.Unusable>().FirstOrDefault();
        if (arrays is [var only] && (wanted is not null || unusable is null || !ArrayRate.Describes(only)))
        {
            return only;
        }

        if (unusable is not null)
        {
            throw new InputException(
                DiagnosticCodes.UnsupportedFormat,
                file,
                $"{file}: {unusable.Name} {unusable.Reason}"
            );
        }

        string message = wanted is null
            ? $"{file} holds no array of numbers that could be a signal."
            : $"{file}: {wanted} is not an array of numbers that could be a signal.";
        throw new InputException(DiagnosticCodes.NoSamples, file, message);
    }

    /// <summary>Whether a variable is the field <c>data</c> of an EEGLAB data set.</summary>
    public static bool IsEeglabData(Variable variable, IReadOnlyList<Variable> variables) =>
        variable.Name == variable.Scope + "data"
        && variables.Any(other => other.Name == variable.Scope + "srate")
        && variables.Any(other => other.Name == variable.Scope + "nbchan" || other.Name == variable.Scope + "pnts");

    // A name may be whole, that of a struct or cell around the signal, or the last part of one.
    private static Variable[] Named(string file, IReadOnlyList<Variable> variables, string wanted)
    {
        ReadOnlySpan<StringComparison> comparisons = [StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase];
        foreach (StringComparison comparison in comparisons)
        {
            bool IsWithin(Variable variable) =>
                variable.Name.StartsWith(wanted, comparison)
                && variable.Name[wanted.Length..] is "" or ['.' or '{' or '(', ..];

            Variable[] found = [.. variables.Where(IsWithin)];
            if (found.Length == 0)
            {
                found = [.. variables.Where(variable => variable.Name.EndsWith("." + wanted, comparison))];
            }

            if (found.Length > 0)
            {
                return found;
            }
        }

        IEnumerable<string> names = variables
            .OfType<Variable.Numbers>()
            .Where(array => array.Count > 1)
            .Select(array => array.Name)
            .Take(1000);
        var unknown = new Diagnostic(
            DiagnosticCodes.UnknownName,
            file,
            $"{file}: {Spelling.Unknown("variable", wanted, names)}"
        );
        throw InputException.From(unknown with { Option = ReadMentions.Variable.Option.Key });
    }

    private static Variable.Numbers[] Prefer(Variable.Numbers[] arrays, Predicate<Variable.Numbers> isBetter) =>
        Array.FindAll(arrays, isBetter) is [_, ..] better ? better : arrays;

    private static string Listed(Variable.Numbers[] arrays) =>
        string.Join(", ", arrays.Take(MaxListed))
        + (arrays.Length > MaxListed ? Invariant($" and {arrays.Length - MaxListed} more") : "");
}
