using System.Globalization;

namespace Ictus.Formats;

/// <summary>Finds the class and the patient of each epoch among the vectors beside their array.</summary>
internal sealed class EpochVectors
{
    private const int MaxGuessedClasses = 16;
    private const int MaxLength = 1_000_000;

    private static readonly string[] LabelWords = ["label", "class", "target", "condition", "trialinfo"];
    private static readonly string[] GroupWords = ["patient", "subject", "participant", "group"];

    private readonly ArrayFile file;
    private readonly string ownKey;
    private readonly Vector[] vectors;

    public EpochVectors(ArrayFile file, Variable.Numbers array, NearbyVariables nearby)
    {
        this.file = file;
        ownKey = array.Key;
        IEnumerable<Variable[]> groups = [.. nearby.Groups, InLabelFile(file)];
        vectors = [.. groups.SelectMany(VectorsIn).Where(vector => array.Shape.Contains(vector.Length))];
    }

    /// <summary>The names of the file that may hold the labels of a <c>.npy</c> file: y_train for X_train.</summary>
    public static string[] LabelFileNames(string path)
    {
        string stem = Path.GetFileName(RecordingFiles.Stem(path));
        string[] stems = stem switch
        {
            ['X' or 'x'] => ["y", "labels"],
            ['X' or 'x', '_' or '-', ..] => ["y" + stem[1..]],
            [.., '_' or '-', 'X' or 'x'] => [stem[..^1] + "y"],
            "data" or "epochs" => [stem + "_labels", "labels", "y"],
            _ => [stem + "_labels"],
        };
        return RecordingFiles.Extension(path) == ".npy" ? [.. stems.Select(name => name + ".npy")] : [];
    }

    public bool HasLabels(long count) => NamedLabels(count) is not null;

    /// <summary>The class of each epoch; null if the file has none.</summary>
    public string[]? Labels(int count, List<Diagnostic> warnings)
    {
        if (file.Options.LabelColumn is { } wanted)
        {
            return Named(wanted, count, TableMentions.LabelColumn.Option);
        }

        if (NamedLabels(count) is { } named)
        {
            return named.Values.Value;
        }

        // Under any other name, classes are told by their values: a few that repeat.
        Vector[] candidates =
        [
            .. vectors.Where(vector => vector.Length == count && !IsGroup(vector) && HasFewValues(vector)),
        ];
        if (candidates is not [var only])
        {
            return null;
        }

        var warning = new Diagnostic(
            DiagnosticCodes.EpochLabelsAssumed,
            file.Name,
            $"{file.Name}: \"{only.Key}\" was taken for the class of each epoch. "
                + $"Name the variable with {TableMentions.LabelColumn} to settle it."
        );
        warnings.Add(warning with { IsGuess = true });
        return only.Values.Value;
    }

    /// <summary>The patient of each epoch, or else its group; null if the file has neither.</summary>
    public string[]? Groups(int count)
    {
        if (file.Options.GroupColumn is { } wanted)
        {
            return Variable.KeyOf(wanted) == "none" ? null : Named(wanted, count, TableMentions.GroupColumn.Option);
        }

        Vector[] fitting = Array.FindAll(vectors, vector => vector.Length == count);
        return GroupWords
            .SelectMany(word => fitting.Where(vector => vector.Key.StartsWith(word, StringComparison.Ordinal)))
            .FirstOrDefault()
            ?.Values.Value;
    }

    private static bool IsGroup(Vector vector) =>
        GroupWords.Any(word => vector.Key.StartsWith(word, StringComparison.Ordinal));

    private static bool HasFewValues(Vector vector) =>
        vector.Values.Value.Distinct().Count() is > 1 and <= MaxGuessedClasses and int classes
        && 2 * classes <= vector.Length;

    private static Variable[] InLabelFile(ArrayFile file)
    {
        if (
            LabelFileNames(file.Name).Select(file.Source.TryOpenCompanion).FirstOrDefault(source => source is not null)
            is not { } labels
        )
        {
            return [];
        }

        Variable variable = CorruptDataException.Translate(labels.Name, "NumPy", () =>
            ArrayFormats.ListNpy("y", labels)
        );
        if (variable is Variable.Unusable { Flags: null } unusable)
        {
            throw new InputException(
                DiagnosticCodes.UnsupportedFormat,
                labels.Name,
                $"{labels.Name} {unusable.Reason}"
            );
        }

        return [variable];
    }

    private static IEnumerable<Vector> VectorsIn(Variable[] variables)
    {
        IEnumerable<Vector> texts = NearbyVariables
            .TextLists(variables)
            .Select(list => new Vector(list.Key, list.Values.Length, new(list.Values)) { IsText = true });
        IEnumerable<Vector> numbers = variables
            .Select(variable => (variable as Variable.Unusable)?.Flags ?? variable)
            .OfType<Variable.Numbers>()
            .Where(array => array.Axes is [<= MaxLength] && !ArrayRate.Describes(array))
            .Select(array => new Vector(
                array.Key,
                array.LongestAxis,
                new(() => Array.ConvertAll(array.Read(), Spell))
            ));
        return numbers.Concat(texts).Where(vector => vector.Length > 1);
    }

    private static string Spell(double value) =>
        double.IsNaN(value) ? "" : value.ToString(CultureInfo.InvariantCulture);

    private string[] Named(string wanted, int count, OptionMention option)
    {
        Vector[] fitting = Array.FindAll(vectors, vector => vector.Length == count);
        if (Array.Find(fitting, vector => vector.Key == Variable.KeyOf(wanted)) is { } found)
        {
            return found.Values.Value;
        }

        var unknown = new Diagnostic(
            DiagnosticCodes.UnknownName,
            file.Name,
            $"{file.Name}: {Spelling.Unknown("variable", wanted, fitting.Select(vector => vector.Key))} "
                + $"It must have a value for each of the {count} epochs."
        );
        throw OptionException.From(unknown with { Option = option.Key });
    }

    // X_train has y_train. Texts under "labels" that all differ are the names of channels.
    private Vector? NamedLabels(long count)
    {
        if (file.Options.LabelColumn is { } wanted)
        {
            return Array.Find(vectors, vector => vector.Length == count && vector.Key == Variable.KeyOf(wanted));
        }

        string suffix = ownKey.StartsWith('x') ? ownKey[1..] : "";
        Vector[] fitting =
        [
            .. vectors
                .Where(vector => vector.Length == count)
                .Where(vector =>
                    vector.Key is not ("label" or "labels")
                    || !vector.IsText
                    || vector.Values.Value.Distinct().Count() < count
                ),
        ];
        return Array.Find(fitting, vector => vector.Key == "y" + suffix)
            ?? Array.Find(fitting, vector =>
                vector.Key == "y" || LabelWords.Any(word => vector.Key.StartsWith(word, StringComparison.Ordinal))
            );
    }

    private sealed record Vector(string Key, long Length, Lazy<string[]> Values)
    {
        public bool IsText { get; init; }
    }
}
