using System.IO.Compression;

namespace Ictus.Benchmarks.Commits;

/// <summary>Reads from the repository that holds the current folder, and changes nothing in it.</summary>
internal static class Git
{
    private static string Root => field ??= Run("rev-parse", "--show-toplevel").Trim();

    /// <summary>The short hash of a commit, branch or tag.</summary>
    public static string Resolve(string revision)
    {
        try
        {
            return Run("rev-parse", "--verify", "--short", "--end-of-options", revision + "^{commit}").Trim();
        }
        catch (FailedException failure)
        {
            throw new FailedException($"\"{revision}\" is not a commit of this repository. {failure.Message}");
        }
    }

    public static string ReadFile(string commit, string path) => Run("show", $"{commit}:{path}");

    public static void ExportCommit(string commit, string folder)
    {
        using var archive = new TempFile(".zip");
        Run("-C", Root, "archive", "--format=zip", "--output", archive.Path, commit);
        ZipFile.ExtractToDirectory(archive.Path, folder);
    }

    /// <summary>Copies every file that is not ignored, committed or not.</summary>
    public static void ExportWorkingTree(string folder)
    {
        string listing = Run("-C", Root, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
        foreach (string path in listing.Split('\0').Where(path => File.Exists(Path.Combine(Root, path))))
        {
            string copy = Path.Combine(folder, path);
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(Path.Combine(Root, path), copy, overwrite: true);
        }
    }

    private static string Run(params string[] arguments) => Child.Run("git", arguments, "Install git.");
}
