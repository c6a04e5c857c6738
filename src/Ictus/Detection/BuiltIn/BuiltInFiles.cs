namespace Ictus.Detection;

/// <summary>The recipes and models in this folder, which are compiled into the library.</summary>
internal static class BuiltInFiles
{
    /// <summary>The known name that <paramref name="name"/> is, in any case.</summary>
    public static string Find(string name, IReadOnlyList<string> known, string option) =>
        known.FirstOrDefault(one => one.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new OptionException(
            DiagnosticCodes.UnknownName,
            option,
            Spelling.Unknown($"detector {option}", name, known)
        );

    public static string Recipe(string name) => Read($"detection/{name}.recipe");

    public static string Model(string name) => Read($"detection/{name}.model");

    private static string Read(string resource)
    {
        using var reader = new StreamReader(typeof(BuiltInFiles).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
