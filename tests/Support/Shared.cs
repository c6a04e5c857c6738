using System.Globalization;
using System.Text.Json.Nodes;

namespace Ictus.Testing;

/// <summary>
/// Public EEG in the folder that <c>ICTUS_DATA</c> names, or else in <c>../shared/data</c>, and reference values in
/// the folder <c>reference</c> beside it. The first may be a partial download; the second must be complete.
/// </summary>
internal static class Shared
{
    private static readonly string? Download = Environment.GetEnvironmentVariable("ICTUS_DATA");

    public static string Checkout { get; } = FindCheckout();

    public static string? SkipReason =>
        IsDownload || Directory.Exists(DataFolder) ? null : "Needs public EEG: set ICTUS_DATA. See CONTRIBUTING.md.";

    private static bool IsDownload => !string.IsNullOrEmpty(Download);

    private static string DataFolder => Path.GetFullPath(IsDownload ? Download : "../shared/data", Checkout);

    /// <summary>The full path of a file or folder. If a download lacks it, the test is skipped.</summary>
    public static string Data(string path)
    {
        if (IsDownload && !Directory.Exists(DataFolder))
        {
            throw new DirectoryNotFoundException($"ICTUS_DATA names {DataFolder}, which is no folder.");
        }

        string fullPath = Path.GetFullPath(path, DataFolder);
        bool maySkip = IsDownload || !Directory.Exists(DataFolder);
        if (maySkip && !Path.Exists(fullPath))
        {
            throw new FileNotFoundException(SkippingFramework.MissingData + fullPath);
        }

        return fullPath;
    }

    public static JsonNode Reference(string name) =>
        JsonNode.Parse(File.ReadAllText(Data($"../reference/{name}.json")));

    public static double[] Numbers(this JsonNode array) => [.. array.AsArray().Select(number => (double)number)];

    /// <summary>A Bonn file such as "S001", read without the product's reader.</summary>
    public static double[] Bonn(string name) =>
        [
            .. File.ReadLines(Data($"bonn/{name[0]}/{name}.{(name[0] == 'N' ? "TXT" : "txt")}"))
                .Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
        ];

    private static string FindCheckout()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Ictus.slnx")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}

public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Shared.SkipReason;
}

public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Shared.SkipReason;
}
