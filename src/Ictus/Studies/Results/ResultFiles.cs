using Ictus.Evaluation;
using Ictus.Formats;

namespace Ictus.Studies;

/// <summary>
/// Writes an evaluation or a comparison into a folder: <c>predictions.csv</c>, <c>folds.csv</c>, <c>patients.csv</c>,
/// <c>importance.csv</c>, <c>summary.csv</c> and <c>summary.tex</c>.
/// </summary>
public static class ResultFiles
{
    private static readonly ResultFile[] Files =
    [
        Csv("predictions.csv", ResultTables.PredictionHeadings, ResultTables.WritePredictions),
        Csv("folds.csv", ResultTables.FoldHeadings, ResultTables.WriteFolds),
        Csv("patients.csv", ResultTables.PatientHeadings, ResultTables.WritePatients),
        Csv("importance.csv", ResultTables.ImportanceHeadings, ResultTables.WriteImportance),
        Csv("summary.csv", ResultTables.SummaryHeadings, ResultTables.WriteSummary),
        new("summary.tex", LatexSummary.FirstLine, LatexSummary.Write),
    ];

    /// <summary>Refuses a folder that cannot take the files, before any work is done for them.</summary>
    /// <param name="folder">Where the files will go.</param>
    /// <param name="inputs">The paths of the data sets. A null is passed over.</param>
    /// <exception cref="OptionException">
    /// It is a file, lies in a data set's folder, or holds another kind of file under one of the names.
    /// </exception>
    public static void Check(string folder, params IEnumerable<string?> inputs)
    {
        if (folder.Trim().Length == 0 || File.Exists(folder))
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "output",
                $"The output \"{folder}\" must name a folder for the tables."
            );
        }

        if (inputs.FirstOrDefault(input => Directory.Exists(input) && Holds(input, folder)) is { } dataFolder)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "output",
                $"The output \"{folder}\" lies in the data set \"{dataFolder}\", where its tables would later be taken "
                    + $"for data. Choose a folder beside it."
            );
        }

        foreach (ResultFile file in Files)
        {
            string path = Path.Combine(folder, file.Name);
            if (Directory.Exists(path) || (File.Exists(path) && !IsEarlierResult(path, file)))
            {
                throw new OptionException(
                    DiagnosticCodes.WouldOverwrite,
                    "output",
                    $"{path} is not a table of an earlier evaluation, and would be replaced. Choose another folder."
                );
            }
        }
    }

    /// <summary>Writes the tables of one recipe. Those of an earlier result are replaced.</summary>
    /// <param name="folder">It is made if need be.</param>
    /// <param name="result">With <see cref="ValidationOptions.MeasuresImportance"/>, or that table has no rows.</param>
    /// <returns>The paths of the files.</returns>
    /// <exception cref="OptionException">The folder is refused by <see cref="Check"/>.</exception>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public static IReadOnlyList<string> Write(string folder, CrossValidationResult result) =>
        Write(folder, new ComparisonResult([($"{result.Recipe.Name} + {result.ClassifierName}", result)], []));

    /// <summary>Writes the same tables with the rows of every entry, the best first.</summary>
    /// <inheritdoc cref="Write(string, CrossValidationResult)"/>
    public static IReadOnlyList<string> Write(string folder, ComparisonResult result)
    {
        Check(folder);
        var paths = new List<string>();
        foreach (ResultFile file in Files)
        {
            string path = Path.Combine(folder, file.Name);
            AtomicFile.WriteText(path, writer => file.Write(writer, result));
            paths.Add(path);
        }

        return paths;
    }

    private static ResultFile Csv(string name, string[] headings, Action<CsvWriter, ComparisonResult> write) =>
        new(name, string.Join(',', headings), (writer, result) => write(new CsvWriter(writer, ','), result));

    private static bool Holds(string outer, string inner)
    {
        string relative = Path.GetRelativePath(RecordingFiles.ResolveLinks(outer), RecordingFiles.ResolveLinks(inner));
        return !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
    }

    private static bool IsEarlierResult(string path, ResultFile file)
    {
        try
        {
            using var reader = new StreamReader(path);
            var start = new char[file.Start.Length];
            int length = reader.ReadBlock(start);
            return length == 0 || start.AsSpan().SequenceEqual(file.Start);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>One of the files, with the text that it always begins with.</summary>
    private sealed record ResultFile(string Name, string Start, Action<TextWriter, ComparisonResult> Write);
}
