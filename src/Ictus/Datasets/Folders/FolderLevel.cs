using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>The folders at one depth of a data set. An inner zip counts as a folder.</summary>
internal sealed class FolderLevel
{
    private static readonly string[] SplitNames =
    [
        "TRAIN",
        "TRAINING",
        "TEST",
        "TESTING",
        "VAL",
        "VALID",
        "VALIDATION",
        "DEV",
        "EVAL",
    ];

    private readonly int depth;

    /// <summary>The folders at <paramref name="depth"/>, counted from 0, of paths with forward slashes.</summary>
    public FolderLevel(IReadOnlyList<string> paths, int depth = 0)
    {
        this.depth = depth;
        Paths = paths;
        FolderOfFile = [.. paths.Select(FolderOf)];
        Names = [.. FolderOfFile.OfType<string>().Distinct()];
    }

    public IReadOnlyList<string> Paths { get; }

    /// <summary>For each path its folder at this level; null if it lies higher.</summary>
    public string?[] FolderOfFile { get; }

    /// <summary>The distinct names of the folders.</summary>
    public string[] Names { get; }

    public bool HoldsMostFiles => 2 * FolderOfFile.Count(name => name is null) < FolderOfFile.Length;

    /// <summary>Whether the folders are named like the splits of an experiment, such as train and test.</summary>
    public bool IsSplit => Names.All(name => SplitNames.Contains(name.ToUpperInvariant()));

    public FolderLevel Below() => new(Paths, depth + 1);

    /// <summary>Whether one of these names is found within several folders of <paramref name="outer"/>.</summary>
    public bool RepeatsWithin(FolderLevel outer) =>
        PairsWith(outer).CountBy(pair => pair.Inner).Any(name => name.Value > 1);

    /// <summary>How many of these folders lie in each folder of <paramref name="outer"/> that has any.</summary>
    public int[] CountsWithin(FolderLevel outer) =>
        [.. PairsWith(outer).CountBy(pair => pair.Outer).Select(folder => folder.Value)];

    private IEnumerable<(string Outer, string Inner)> PairsWith(FolderLevel outer) =>
        outer
            .FolderOfFile.Zip(FolderOfFile)
            .Where(pair => pair.Second is not null)
            .Select(pair => (pair.First ?? "", pair.Second!))
            .Distinct();

    private string? FolderOf(string path)
    {
        string[] folders = path.Split('/')[..^1];
        if (depth >= folders.Length)
        {
            return null;
        }

        string folder = folders[depth];
        return Archive.IsNamedLikeOne(folder) ? folder[..^".zip".Length] : folder;
    }
}
