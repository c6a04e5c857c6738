namespace Ictus.Reports.Pages;

/// <summary>Reads the files of the folder Assets, which are built into the assembly.</summary>
internal static class Asset
{
    /// <summary>The files' text, one after the other.</summary>
    public static string Read(params IEnumerable<string> names) => string.Join('\n', names.Select(name =>
    {
        using var reader = new StreamReader(typeof(Asset).Assembly.GetManifestResourceStream(name)!);

        // A browser hashes a script after it has made all line ends \n, and the content security policy has to agree.
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }));
}
