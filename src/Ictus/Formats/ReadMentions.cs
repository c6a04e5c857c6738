namespace Ictus.Formats;

/// <summary>The members of <see cref="ReadOptions"/>, as messages mention them.</summary>
internal static class ReadMentions
{
    public static Mention Variable => new("variable", "ReadOptions.Variable");

    public static Mention FillLinear => new("fill", "ReadOptions.FillLinear", "linear");

    public static Mention DecimalComma => new("decimal", "ReadOptions.DecimalComma = true", "comma");

    public static Mention DecimalPoint => new("decimal", "ReadOptions.DecimalComma = false", "point");
}
