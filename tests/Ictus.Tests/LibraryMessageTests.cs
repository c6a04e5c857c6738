using System.Text.RegularExpressions;

namespace Ictus.Tests;

/// <summary>The libraries mention options with <see cref="Mention"/>, and only the command spells flags.</summary>
public class LibraryMessageTests
{
    [Theory]
    [InlineData("Ictus")]
    [InlineData("Ictus.Parquet")]
    [InlineData("Ictus.Reports")]
    public void No_string_of_a_library_names_a_flag_or_a_command(string project)
    {
        string folder = Path.Combine(Shared.Checkout, "src", project);
        string[] files = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.Empty(
            from file in files
            from line in File.ReadLines(file)
            where NamesFlagOrCommand(line)
            select $"{Path.GetFileName(file)}: {line.Trim()}"
        );
    }

    [Theory]
    [InlineData("""Fail($"Give it with --rate {rate}.");""", true)]
    [InlineData("""Warn("Use ictus train.");""", true)]
    [InlineData("""Fail($"Give it with {Mention.Rate}.");""", false)]
    [InlineData("""if (--count > 0)""", false)]
    [InlineData("""/// <summary>What "--rate" sets.</summary>""", false)]
    public void The_rule_tells_a_message_from_code_and_comments(string line, bool isBreach) =>
        Assert.Equal(isBreach, NamesFlagOrCommand(line));

    private static bool NamesFlagOrCommand(string line) =>
        !line.TrimStart().StartsWith("//", StringComparison.Ordinal)
        && Regex.IsMatch(line, """ "[^"]*(--[a-z]|\bictus[ ][a-z]) """, RegexOptions.IgnorePatternWhitespace);
}
