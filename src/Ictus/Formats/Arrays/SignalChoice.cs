namespace Ictus.Formats;

/// <summary>Decides which variable of a MATLAB or NumPy file is the signal, and asks where that is not clear.</summary>
internal static class SignalChoice
{
    // An array this short beside a longer one is a setting, a position or a list of channels.
    private const int ShortestRival = 32,
        MostListed = 12;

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
        if (
            eeglab.Length == 0
            && offered.FirstOrDefault(variable => variable is Variable.Texts && IsEeglabData(variable, variables))
                is not null
        )
        {
            throw new InputException(
                $"{file} is an EEGLAB data set whose samples are in a separate .fdt file. Save it as one file, or export it as EDF."
            );
        }

        arrays = eeglab.Length > 0 ? eeglab : arrays;
        arrays = Prefer(arrays, array => !NotSignals.Contains(array.Key) && !ArrayRate.Describes(array));
        arrays = Prefer(arrays, array => array.LongestAxis >= ShortestRival);

        // A time axis must not pass for the signal just because the signal itself cannot be read.
        Variable.Unusable? unusable = offered.OfType<Variable.Unusable>().FirstOrDefault();
        return arrays switch
        {
            [var only] when wanted is not null || unusable is null || !ArrayRate.Describes(only) => only,
            [_, _, ..] => throw new InputException(
                $"{file} has several arrays that could be the signal: {Listed(arrays)}. Choose one with --variable NAME."
            ),
            _ => throw new InputException(
                unusable is not null ? $"{file}: {unusable.Name} {unusable.Reason}"
                : wanted is null ? $"{file} holds no array of numbers that could be a signal."
                : $"{file}: {wanted} is not an array of numbers that could be a signal."
            ),
        };
    }

    /// <summary>Whether a variable is the field <c>data</c> of an EEGLAB data set, beside which the time axis and ICA matrices are no rivals.</summary>
    public static bool IsEeglabData(Variable variable, IReadOnlyList<Variable> variables) =>
        variable.Name == variable.Scope + "data"
        && variables.Any(other => other.Name == variable.Scope + "srate")
        && variables.Any(other => other.Name == variable.Scope + "nbchan" || other.Name == variable.Scope + "pnts");

    // A name may be whole, that of a struct or cell around the signal, or the last part of one.
    private static Variable[] Named(string file, IReadOnlyList<Variable> variables, string wanted)
    {
        foreach (
            StringComparison comparison in (StringComparison[])
                [StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase]
        )
        {
            Variable[] found =
            [
                .. variables.Where(v =>
                    v.Name.StartsWith(wanted, comparison) && v.Name[wanted.Length..] is "" or ['.' or '{' or '(', ..]
                ),
            ];
            found = found.Length > 0 ? found : [.. variables.Where(v => v.Name.EndsWith("." + wanted, comparison))];
            if (found.Length > 0)
            {
                return found;
            }
        }

        throw new InputException(
            $"{file}: {Spelling.Unknown("variable", wanted, variables.OfType<Variable.Numbers>().Where(array => array.Count > 1).Select(array => array.Name).Take(1000))}"
        );
    }

    private static Variable.Numbers[] Prefer(Variable.Numbers[] arrays, Predicate<Variable.Numbers> isBetter) =>
        Array.FindAll(arrays, isBetter) is [_, ..] better ? better : arrays;

    private static string Listed(Variable.Numbers[] arrays) =>
        string.Join(", ", arrays.Take(MostListed))
        + (arrays.Length > MostListed ? Invariant($" and {arrays.Length - MostListed} more") : "");
}
