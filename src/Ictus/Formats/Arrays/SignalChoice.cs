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
        "event",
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
        if (offered.Where(variable => IsEeglabData(variable, variables)).ToArray() is [_, _, ..] sets)
        {
            throw Ambiguous(file, sets.Select(set => set.Name).ToArray());
        }

        arrays = Prefer(arrays, array => IsFieldTripTrial(array, variables));
        arrays = Prefer(arrays, array => !NotSignals.Contains(array.Key) && !ArrayRate.Describes(array));
        arrays = Prefer(arrays, array => array.LongestAxis >= MinCandidateLength);
        arrays = WithoutDescriptions(arrays, variables);
        if (arrays.Length > 1)
        {
            throw Ambiguous(file, [.. arrays.Select(array => array.ToString())]);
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

    /// <summary>
    /// The field <c>data</c> of the one EEGLAB data set that is wanted; null if there is not just one.
    /// </summary>
    public static Variable? FindEeglabData(string file, IReadOnlyList<Variable> variables, string? wanted)
    {
        IEnumerable<Variable> offered = wanted is null ? variables : Named(file, variables, wanted);
        return offered.Where(variable => IsEeglabData(variable, variables)).ToArray() is [var only] ? only : null;
    }

    /// <summary>Whether an array is a trial of FieldTrip, which always has a row for each channel.</summary>
    public static bool IsFieldTripTrial(Variable.Numbers array, IReadOnlyList<Variable> variables) =>
        array.Key == "trial"
        && variables.Any(other => other.Scope == array.Scope && other.Key == "time")
        && variables.Any(other => other.Scope == array.Scope && other.Key == "label");

    // Where the samples are in another file, the field holds that file's name.
    private static bool IsEeglabData(Variable variable, IReadOnlyList<Variable> variables) =>
        variable is Variable.Numbers or Variable.Texts
        && variable.Name.EndsWith("data", StringComparison.Ordinal)
        && variable.Name == variable.Scope + "data"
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

    // Leaves out the positions of named channels, and beside epochs whatever has a value for each place along an axis.
    private static Variable.Numbers[] WithoutDescriptions(Variable.Numbers[] arrays, IReadOnlyList<Variable> variables)
    {
        if (arrays.Length < 2)
        {
            return arrays;
        }

        HashSet<long> namedCounts = [.. NearbyVariables.NameLists(variables).Select(names => (long)names.Length)];
        bool IsPositions(Variable.Numbers array) => array.Axes is [var rows, 2 or 3] && namedCounts.Contains(rows);

        HashSet<long> epochAxes = [.. arrays.Where(EpochArray.HasEpochShape).SelectMany(array => array.Axes)];
        bool DescribesEpochs(Variable.Numbers array) =>
            !EpochArray.HasEpochShape(array) && array.Axes is [_] or [_, <= 3] && epochAxes.Contains(array.Axes[0]);

        return Prefer(arrays, array => !IsPositions(array) && !DescribesEpochs(array));
    }

    private static InputException Ambiguous(string file, string[] names)
    {
        string listed = ShortList.Of(names, MaxListed);
        return new InputException(
            DiagnosticCodes.AmbiguousLayout,
            file,
            $"{file} has several arrays that could be the signal: {listed}. "
                + $"Choose one with {ReadMentions.Variable}."
        );
    }
}
