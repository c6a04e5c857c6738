using System.Reflection;

namespace Ictus.Reports.Pages;

/// <summary>The files of the folder Assets, which are built into the assembly.</summary>
internal static class Asset
{
    public static Markup Read(string name)
    {
        using var reader = new StreamReader(typeof(Asset).Assembly.GetManifestResourceStream(name)!);
        return Markup.Trusted(reader.ReadToEnd());
    }

    /// <summary>
    /// How a content security policy names the file. The build computes the hash, because on Linux .NET would need
    /// OpenSSL for it.
    /// </summary>
    public static string Source(string name)
    {
        var hashes = typeof(Asset).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        return $"'sha256-{hashes.Single(hash => hash.Key == name).Value}'";
    }
}
