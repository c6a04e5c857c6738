using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Build.Framework;

/// <summary>
/// The build's task that joins a JavaScript module and those it imports into one script, in which each keeps its own
/// scope. Modules may use <c>import { a, b } from "./file.js"</c>, and <c>export</c> before a declaration.
/// </summary>
public sealed class JoinModules : Microsoft.Build.Utilities.Task
{
    private static readonly Regex Import = new Regex(@"^import (\{[\w\s,]*\}) from ""(.+)"";", RegexOptions.Multiline);
    private static readonly Regex Export = new Regex(
        @"^export ((?:async function|function|class|const) (\w+))",
        RegexOptions.Multiline
    );
    private static readonly Regex Unsupported = new Regex(@"^(import|export)\b|</script|<!--", RegexOptions.Multiline);

    private readonly Dictionary<string, string> namesByPath = new Dictionary<string, string>();
    private readonly StringBuilder joined = new StringBuilder("\"use strict\";\n");

    [Required]
    public string Entry { get; set; }

    [Required]
    public string Script { get; set; }

    public override bool Execute()
    {
        Add(Entry);
        if (Log.HasLoggedErrors)
        {
            return false;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Script));
        File.WriteAllText(Script, joined.ToString());
        return true;
    }

    /// <summary>Appends a module after those that it imports, and gives the name of its exports.</summary>
    private string Add(string path)
    {
        if (namesByPath.TryGetValue(path, out string known))
        {
            return known;
        }

        string name = "module" + namesByPath.Count;
        namesByPath[path] = name;
        string folder = Path.GetDirectoryName(path);
        string source = File.ReadAllText(path).Replace("\r\n", "\n");
        string code = Import.Replace(source, import =>
        {
            string imported = Add(Path.GetFullPath(Path.Combine(folder, import.Groups[2].Value)));
            return $"const {import.Groups[1].Value} = {imported};";
        });
        IEnumerable<string> exports = Export.Matches(source).Cast<Match>().Select(export => export.Groups[2].Value);
        code = Export.Replace(code, "$1");
        if (Unsupported.IsMatch(code))
        {
            Log.LogError($"{path}: this use of \"{Unsupported.Match(code).Value}\" cannot be joined into a page.");
        }

        joined.Append($"\nconst {name} = (() => {{\n{code}return {{ {string.Join(", ", exports)} }};\n}})();\n");
        return name;
    }
}
