using System.Globalization;
using Ictus.Detection;
using Ictus.Formats;

namespace Ictus.Studies;

/// <summary>
/// The score of every step of a search, as tab-separated text with the columns <c>time</c> and <c>score</c>. A step
/// that could not be read has the score <c>n/a</c>, and gaps have no rows.
/// </summary>
public static class ScoreFile
{
    internal const string Headings = "time\tscore";

    private const string Ending = "_scores.tsv";
    private const string Unknown = "n/a";

    /// <summary>The file beside an event file: <c>a_events.tsv</c> and <c>a.tsv</c> have <c>a_scores.tsv</c>.</summary>
    public static string PathFor(string eventsPath)
    {
        string stem = Path.ChangeExtension(eventsPath, null);
        return (stem.EndsWith("_events", StringComparison.OrdinalIgnoreCase) ? stem[..^"_events".Length] : stem)
            + Ending;
    }

    /// <summary>Writes a whole file or none, with numbers that read back exactly.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, IReadOnlyList<Moment> scores) => AtomicFile.WriteText(path, writer =>
        {
            writer.WriteLine(Headings);
            foreach ((double seconds, double score) in scores)
            {
                writer.WriteLine(
                    double.IsNaN(score) ? Invariant($"{seconds}\t{Unknown}") : Invariant($"{seconds}\t{score}")
                );
            }
        });

    /// <summary>Reads what <see cref="Write"/> wrote.</summary>
    /// <exception cref="InputException">The file is missing, or is anything else.</exception>
    public static IReadOnlyList<Moment> Read(string path)
    {
        using ByteSource source = ByteSource.Open(path);
        using var reader = new StreamReader(source.OpenStream());
        if (reader.ReadLine()?.Trim() != Headings)
        {
            throw new InputException(
                DiagnosticCodes.WrongKind,
                path,
                $"{path} is not a file of scores, which begins with the headings time and score, and a tab between."
            );
        }

        var scores = new List<Moment>();
        for (int number = 2; reader.ReadLine() is { } line; number++)
        {
            if (line.Trim().Length > 0)
            {
                scores.Add(Parse(line) ?? throw Damaged(path, number));
            }
        }

        return scores;
    }

    private static Moment? Parse(string line)
    {
        string[] cells = line.Split('\t', StringSplitOptions.TrimEntries);
        if (cells.Length != 2 || Number(cells[0]) is not { } seconds)
        {
            return null;
        }

        if (cells[1] is Unknown or "")
        {
            return new Moment(seconds, double.NaN);
        }

        return Number(cells[1]) is >= 0 and <= 1 and { } score ? new Moment(seconds, score) : null;
    }

    private static double? Number(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    private static InputException Damaged(string path, int line) =>
        new(DiagnosticCodes.Damaged, path, $"{path}, line {line}: a time and a score from 0 to 1 are expected.");
}
