using System.Text.RegularExpressions;

namespace Ictus.Tests;

public class LayerTests
{
    private static readonly string[] Stack =
    [
        "Foundation",
        "Signals",
        "Dsp",
        "Decomposition",
        "Features",
        "Learning",
        "Recipes",
        "Detection",
        "Evaluation",
    ];
    private static readonly string[] Folders = [.. Stack, "Formats"];
    private static readonly string Library = Path.Combine(Shared.Checkout, "src", "Ictus");

    [Fact]
    public void Every_folder_of_the_library_has_a_place_in_the_layers() =>
        Assert.Empty(Directory.GetDirectories(Library).Select(Path.GetFileName).Except([.. Folders, "bin", "obj"]));

    [Fact]
    public void Each_folder_uses_only_the_folders_above_it() =>
        Assert.Empty(
            Sources().SelectMany(file => Forbidden(file.Folder, file.Code).Select(used => $"{file.Path} uses {used}"))
        );

    [Fact]
    public void Only_formats_touch_files_and_nothing_touches_the_console() =>
        Assert.Empty(
            Sources()
                .Where(file =>
                    Regex.IsMatch(
                        file.Code,
                        file.Folder == "Formats"
                            ? @"\bConsole\."
                            : @"(?<![.\w])(Console\.|File\.|Directory\.|FileStream\b)"
                    )
                )
                .Select(file => file.Path)
        );

    [Theory]
    [InlineData("Dsp", "using Ictus.Features;", "Features")]
    [InlineData("Recipes", "var file = Formats.EegFile.Open(path);", "Formats")]
    [InlineData("Formats", "using static Ictus.Dsp.Fft;", "Dsp")]
    [InlineData("Learning", "using Ictus.Signals;", "Signals")]
    public void The_rule_notices_a_breach(string folder, string code, string used) =>
        Assert.Equal([used], Forbidden(folder, code));

    private static IEnumerable<string> Forbidden(string folder, string code)
    {
        string[] allowed = folder switch
        {
            "Formats" => ["Signals", folder],
            "Learning" => [folder],
            _ => Stack[..(Array.IndexOf(Stack, folder) + 1)],
        };

        // Inside the namespace Ictus, "Formats.EegFile" needs no using, so a folder's name before one of its types counts too.
        string TypesOf(string other) =>
            string.Join(
                '|',
                typeof(Method)
                    .Assembly.GetTypes()
                    .Where(type =>
                        type.Namespace?.StartsWith($"Ictus.{other}", StringComparison.Ordinal) == true && !type.IsNested
                    )
                    .Select(type => Regex.Escape(type.Name.Split('`')[0]))
                    .Append("EegFile")
            );
        return Folders
            .Except(allowed)
            .Where(other =>
                code.Contains(other, StringComparison.Ordinal)
                && Regex.IsMatch(code, $@"\bIctus\.{other}\b|(?<![.\w]){other}\.({TypesOf(other)})\b")
            );
    }

    private static IEnumerable<(string Folder, string Path, string Code)> Sources() =>
        from folder in Folders
        where Directory.Exists(Path.Combine(Library, folder))
        from path in Directory.EnumerateFiles(Path.Combine(Library, folder), "*.cs", SearchOption.AllDirectories)
        select (folder, path, Regex.Replace(File.ReadAllText(path), "//.*", ""));
}
