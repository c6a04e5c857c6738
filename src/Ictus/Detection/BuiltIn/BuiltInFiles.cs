namespace Ictus.Detection;

/// <summary>The recipes and models in this folder, which are compiled into the library.</summary>
internal static class BuiltInFiles
{
    public static string Recipe(string name) => Read($"detection/{name}.recipe");

    public static string Model(string name) => Read($"detection/{name}.model");

    private static string Read(string resource)
    {
        using var reader = new StreamReader(typeof(BuiltInFiles).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
