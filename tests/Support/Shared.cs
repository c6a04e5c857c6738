using System.Globalization;
using System.Text.Json.Nodes;

namespace Ictus.Testing;

/// <summary>The public EEG and the reference values in the folder <c>shared</c> beside the checkout.</summary>
internal static class Shared
{
    public static string Checkout { get; } = FindCheckout();

    public static string Root { get; } = Path.GetFullPath(Path.Combine(Checkout, "..", "shared"));

    public static string? SkipReason => Directory.Exists(Path.Combine(Root, "reference")) ? null : "Needs ../shared";

    public static string Data(string path) => Path.Combine(Root, "data", path);

    public static JsonNode Reference(string name) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(Root, "reference", name + ".json")));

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
