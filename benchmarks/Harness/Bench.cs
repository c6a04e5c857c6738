using System.Globalization;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>What every suite works with: the data, and Markdown output.</summary>
internal sealed class Bench
{
    public const double BonnRateHz = 173.61;

    private readonly string dataRoot = Environment.GetEnvironmentVariable("ICTUS_DATA")
        ?? Path.Combine("..", "shared", "data");
    private readonly List<string> notes = [];
    private string[] headings = [];

    public static RunOptions OneThread { get; } = new() { Threads = 1 };

    /// <summary>The full path of a file or folder of the data.</summary>
    public string Data(string path)
    {
        string fullPath = Path.GetFullPath(Path.Combine(dataRoot, path));
        if (!Path.Exists(fullPath))
        {
            throw new MissingException($"{path} is not in {dataRoot}. Set ICTUS_DATA to the folder that holds it.");
        }

        return fullPath;
    }

    /// <summary>Bonn signals of 4097 samples, taken from the five sets in turn.</summary>
    public Signal[] Bonn(int count) =>
        [
            .. Directory
                .EnumerateFiles(
                    Data("bonn"),
                    "????.txt",
                    new EnumerationOptions { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive }
                )
                .OrderBy(path => Path.GetFileName(path)[1..4], StringComparer.Ordinal)
                .ThenBy(path => path, StringComparer.Ordinal)
                .Take(count)
                .Select(path => new Signal(
                    File.ReadLines(path).Select(line => double.Parse(line, CultureInfo.InvariantCulture)).ToArray(),
                    BonnRateHz
                )),
        ];

    /// <summary>Starts a table, unless the one being printed has these headings.</summary>
    public void Table(params string[] columns)
    {
        if (!columns.SequenceEqual(headings))
        {
            EndTable();
            headings = columns;
            Console.WriteLine();
            Row(columns);
            Row([.. columns.Select(_ => "---")]);
        }
    }

    public void Row(params string[] cells)
    {
        if (cells.Length != headings.Length)
        {
            throw new ArgumentException("A row needs a cell for each heading.");
        }

        Console.WriteLine($"| {string.Join(" | ", cells)} |");
    }

    /// <summary>A line to print below the table.</summary>
    public void Note(string text) => notes.Add(text);

    public void EndTable()
    {
        if (notes.Count > 0)
        {
            Console.WriteLine();
            notes.ForEach(note => Console.WriteLine($"- {note}"));
            notes.Clear();
        }
    }
}
