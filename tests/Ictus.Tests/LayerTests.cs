using System.Text.RegularExpressions;

namespace Ictus.Tests;

/// <summary>A type belongs to the folder that its file lies in, since public namespaces stay when files move.</summary>
public class LayerTests
{
    // Each may use those before it.
    private static readonly string[] Stack =
    [
        "Foundation",
        "Signals",
        "Dsp",
        "Preparation",
        "Decomposition",
        "Features",
        "Learning",
        "Recipes",
        "Detection",
        "Evaluation",
    ];
    private static readonly string[] FileFolders = ["Formats", "Datasets", "Studies"];
    private static readonly string[] Folders = [.. Stack, .. FileFolders];
    private static readonly string Library = Path.Combine(Shared.Checkout, "src", "Ictus");
    private static readonly SourceFile[] Sources = ReadSources();
    private static readonly ILookup<string, DeclaredType> Types = Sources.SelectMany(TypesIn).ToLookup(t => t.Name);

    [Fact]
    public void Every_folder_of_the_library_has_a_place_in_the_layers() =>
        Assert.Empty(Directory.GetDirectories(Library).Select(Path.GetFileName).Except([.. Folders, "bin", "obj"]));

    [Fact]
    public void Each_folder_uses_only_the_folders_above_it()
    {
        string[] breaches =
        [
            .. Sources.SelectMany(file => Forbidden(file.Folder, file.Code).Select(used => $"{file.Path} uses {used}")),
        ];

        Assert.True(breaches.Length == 0, string.Join('\n', breaches));
    }

    [Fact]
    public void Only_formats_datasets_and_studies_touch_files() =>
        Assert.Empty(
            Sources
                .Where(file => !FileFolders.Contains(file.Folder))
                .Where(file => Regex.IsMatch(file.Code, @"(?<![.\w])(File\.|Directory\.|FileStream\b)"))
                .Select(file => file.Path)
        );

    [Fact]
    public void Nothing_touches_the_console() =>
        Assert.Empty(Sources.Where(file => Regex.IsMatch(file.Code, @"\bConsole\.")).Select(file => file.Path));

    [Theory]
    [InlineData("Dsp", "using Ictus.Features;", "Features")]
    [InlineData("Recipes", "var file = Formats.EegFile.Open(path);", "Formats.EegFile")]
    [InlineData("Formats", "using static Ictus.Dsp.Fft;", "Dsp")]
    [InlineData("Learning", "using Ictus.Signals;", "Signals")]
    [InlineData("Datasets", "using Ictus.Studies;", "Studies")]
    [InlineData("Signals", "namespace Ictus.Formats; class A { B b = EegFile.Open(path); }", "Formats.EegFile")]
    public void The_rule_notices_a_breach(string folder, string code, string used) =>
        Assert.Contains(used, Forbidden(folder, code));

    private static string[] AllowedTo(string folder) =>
        folder switch
        {
            "Formats" => ["Foundation", "Signals", "Preparation", folder],
            "Datasets" => ["Foundation", "Signals", "Formats", folder],
            "Studies" => Folders,
            "Learning" => ["Foundation", folder],
            _ => Stack[..(Array.IndexOf(Stack, folder) + 1)],
        };

    /// <summary>The namespaces and types in <paramref name="code"/> that its folder may not use.</summary>
    private static IEnumerable<string> Forbidden(string folder, string code)
    {
        string[] allowed = AllowedTo(folder);
        string[] imported = Captures(code, @"\busing (?:static )?Ictus\.(\w+)");
        string[] visible = ["Ictus", NamespaceOf(code), .. imported.Select(name => $"Ictus.{name}")];
        IEnumerable<string> namespaces = imported
            .Intersect(Folders)
            .Except(allowed)
            .Where(name =>
                !Types.SelectMany(types => types).Any(t => t.Namespace == $"Ictus.{name}" && allowed.Contains(t.Folder))
            );

        // Inside the namespace Ictus, "Formats.EegFile" needs no using.
        string[] qualified = Captures(code, $@"(?<![.\w])(?:Ictus\.)?((?:{string.Join('|', Folders)})\.\w+)");
        bool IsUsed(DeclaredType type) =>
            visible.Contains(type.Namespace) || qualified.Contains($"{type.Namespace}.{type.Name}"["Ictus.".Length..]);

        // A name before "=", "{ get" or ":" is a member or an argument, and one that the file declares is its own.
        string[] members = Captures(code, @"[\w>?\]] (\w+)\s*(?:=>|\{\s*get|= )|\b(?:class|record|struct|enum) (\w+)");
        IEnumerable<string> types = Captures(code, @"(?<![.\w])([A-Z]\w+)\b(?!:| =[^=])")
            .Except(members)
            .Concat(qualified.Select(name => name.Split('.')[1]))
            .Select(name => Types[name].Where(IsUsed).ToArray())
            .Where(parts => parts.Length > 0 && !parts.Any(part => allowed.Contains(part.Folder)))
            .Select(parts => $"{parts[0].Folder}.{parts[0].Name}");
        return namespaces.Concat(types).Distinct();
    }

    private static string[] Captures(string code, string pattern) =>
        [
            .. Regex
                .Matches(code, pattern, RegexOptions.Multiline)
                .Select(match => match.Groups.Values.Last(group => group.Success).Value)
                .Distinct(),
        ];

    private static string NamespaceOf(string code) => Regex.Match(code, @"\bnamespace ([\w.]+);").Groups[1].Value;

    private static IEnumerable<DeclaredType> TypesIn(SourceFile file) =>
        Captures(file.Code, @"^(?:public|internal) (?:\w+ )*?(?:class|struct|interface|enum|record) ([A-Z]\w*)")
            .Select(name => new DeclaredType(name, NamespaceOf(file.Code), file.Folder));

    private static SourceFile[] ReadSources() =>
        [
            .. from folder in Folders
            where Directory.Exists(Path.Combine(Library, folder))
            from path in Directory.EnumerateFiles(Path.Combine(Library, folder), "*.cs", SearchOption.AllDirectories)
            select new SourceFile(folder, path, WithoutProse(File.ReadAllText(path))),
        ];

    /// <summary>Drops comments, and of each string all but the holes.</summary>
    private static string WithoutProse(string code) =>
        Regex.Replace(code, @"//.*|'(?:\\.|[^'\\])'|""(?:\\.|[^""\\\n])*""", match =>
            match.Value[0] == '"' ? string.Join(' ', Captures(match.Value, @"(\{[^{}]*)")) : ""
        );

    private sealed record SourceFile(string Folder, string Path, string Code);

    private sealed record DeclaredType(string Name, string Namespace, string Folder);
}
