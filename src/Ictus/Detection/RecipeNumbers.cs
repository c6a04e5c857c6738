using System.Text.Json.Nodes;

namespace Ictus.Detection;

/// <summary>
/// Reads the numbers of a detector's recipe. None has a default, so a stored model never depends on the defaults of
/// the release that reads it.
/// </summary>
internal static class RecipeNumbers
{
    public static double Number(this JsonObject json, string key, double least, double most)
    {
        double value = JsonValues.To<double>(json[key], key);
        OptionException.ThrowIfOutside(key, value, least, most);
        return value;
    }
}
