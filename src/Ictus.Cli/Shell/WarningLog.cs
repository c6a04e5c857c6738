namespace Ictus.Cli.Shell;

/// <summary>Keeps the distinct warnings of a run, and words those of one kind in many files as one line.</summary>
internal sealed class WarningLog
{
    private const int MaxFilesApart = 2;
    private const int MaxLinesOfKind = 5;
    private const int MaxFilesNamed = 3;

    private readonly Lock gate = new();
    private readonly List<Entry> entries = [];
    private readonly HashSet<string> messages = [];
    private int taken;

    public IReadOnlyList<string> Messages
    {
        get
        {
            lock (gate)
            {
                return [.. entries.Select(entry => entry.Message)];
            }
        }
    }

    public void Add(string code, string? path, string message)
    {
        lock (gate)
        {
            if (messages.Add(message))
            {
                // Warnings without a code have nothing in common.
                entries.Add(new Entry(code == DiagnosticCodes.Unspecified ? message : code, path, message));
            }
        }
    }

    /// <summary>The lines for the warnings that came since the last call.</summary>
    public IReadOnlyList<string> TakeLines()
    {
        lock (gate)
        {
            List<Entry> fresh = entries[taken..];
            taken = entries.Count;
            return [.. fresh.GroupBy(entry => entry.Kind).SelectMany(LinesOf)];
        }
    }

    private static IEnumerable<string> LinesOf(IEnumerable<Entry> ofOneKind)
    {
        // Files are read in parallel, so the order of their warnings is not that of the input.
        Entry[] sorted = [.. ofOneKind.OrderBy(entry => entry.Path, StringComparer.Ordinal)];
        string[] files = [.. sorted.Select(entry => entry.Path).OfType<string>().Distinct()];
        if (files.Length > MaxFilesApart)
        {
            string count = Invariant($"This kind of warning holds for {files.Length} files");
            return [$"{sorted[0].Message} {count}: {FirstFew(files)}. --json lists every warning."];
        }

        IEnumerable<string> first = sorted.Take(MaxLinesOfKind).Select(entry => entry.Message);
        int others = sorted.Length - MaxLinesOfKind;
        return others > 0 ? first.Append(Invariant($"{others} more of this kind. --json lists every warning.")) : first;
    }

    private static string FirstFew(string[] files)
    {
        string named = string.Join(", ", files.Take(MaxFilesNamed));
        return files.Length > MaxFilesNamed ? Invariant($"{named} and {files.Length - MaxFilesNamed} more") : named;
    }

    private sealed record Entry(string Kind, string? Path, string Message);
}
