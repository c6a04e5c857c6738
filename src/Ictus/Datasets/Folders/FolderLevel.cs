using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>The folders at one depth of a data set. An inner zip counts as a folder.</summary>
internal sealed class FolderLevel
{
    private readonly IReadOnlyList<string> paths;

    private FolderLevel(IReadOnlyList<string> paths, int number, IEnumerable<string[]> foldersOfFiles)
    {
        this.paths = paths;
        Number = number;
        FolderOfFile = [.. foldersOfFiles.Select(folders => folders.ElementAtOrDefault(number - 1))];
        Names = [.. FolderOfFile.OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>Its depth. The folders that lie directly in the data set are level 1.</summary>
    public int Number { get; }

    /// <summary>For each path its folder at this level; null if it lies higher.</summary>
    public string?[] FolderOfFile { get; }

    /// <summary>The distinct names of the folders.</summary>
    public string[] Names { get; }

    /// <summary>The folder of each file. A file that lies higher is a group of its own.</summary>
    public string[] GroupOfFile => [.. FolderOfFile.Zip(paths, (folder, path) => folder ?? path)];

    public bool HoldsMostFiles => 2 * FolderOfFile.Count(name => name is null) < FolderOfFile.Length;

    /// <summary>Whether it tells files apart, and does not just wrap them or split them for an experiment.</summary>
    public bool Divides => Names.Length > 1 && !FolderNames.AreSplits(Names);

    public bool IsNamedLikePatients => Names.All(FolderNames.IsPatient);

    /// <summary>The share of its names that say by themselves that they are classes.</summary>
    public double KnownClassShare => Names.Average(name => ClassLabels.IsKnownClass(name) ? 1 : 0);

    /// <summary>Every level of paths with forward slashes, from the top.</summary>
    public static FolderLevel[] AllOf(IReadOnlyList<string> paths)
    {
        string[][] folders = [.. paths.Select(path => Array.ConvertAll(path.Split('/')[..^1], NameOf))];
        int depth = folders.Length == 0 ? 0 : folders.Max(parts => parts.Length);
        return [.. Enumerable.Range(1, depth).Select(number => new FolderLevel(paths, number, folders))];
    }

    /// <summary>The level that the user gave for an option.</summary>
    /// <exception cref="OptionException">There is no such level.</exception>
    public static FolderLevel Given(FolderLevel[] levels, int number, Mention option)
    {
        if (number >= 1 && number <= levels.Length)
        {
            return levels[number - 1];
        }

        string found = levels.Length == 0 ? "The files lie in no folders." : string.Join(' ', levels.AsEnumerable());
        throw new OptionException(
            DiagnosticCodes.OutOfRange,
            option.Option.Key,
            $"There is no level {number} of folders for {option}. {found}"
        );
    }

    /// <summary>Whether one of these names is found within several folders of <paramref name="outer"/>.</summary>
    public bool RepeatsWithin(FolderLevel outer) => PairsWith(outer).Count() > Names.Length;

    /// <summary>Whether each of these names is found within each folder of <paramref name="outer"/>.</summary>
    public bool RepeatsWithinEvery(FolderLevel outer) =>
        PairsWith(outer).Count() == (long)Names.Length * outer.Names.Length;

    /// <summary>How many of these folders lie in each folder of <paramref name="outer"/> that has any.</summary>
    public int[] CountsWithin(FolderLevel outer) =>
        [.. PairsWith(outer).CountBy(pair => pair.Outer).Select(folder => folder.Value)];

    /// <summary>A sentence such as <c>Level 2 has rest, seizure.</c></summary>
    public override string ToString() => Invariant($"Level {Number} has {Table.List(Names)}");

    private static string NameOf(string folder) =>
        SpellingMerger.Tidy(Archive.IsNamedLikeOne(folder) ? folder[..^".zip".Length] : folder);

    private IEnumerable<(string Outer, string Inner)> PairsWith(FolderLevel outer) =>
        outer
            .FolderOfFile.Zip(FolderOfFile)
            .Where(pair => pair.Second is not null)
            .Select(pair => (pair.First?.ToUpperInvariant() ?? "", pair.Second!.ToUpperInvariant()))
            .Distinct();
}
