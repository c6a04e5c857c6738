using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus recipes</c>: lists the built-in recipes, or prints one to edit.</summary>
internal sealed class RecipesCommand : Verb
{
    private readonly Argument<string?> name;
    private readonly Option<string?> output;

    public RecipesCommand()
        : base(
            "recipes",
            "Lists the built-in recipes, or prints one to edit.",
            "ictus recipes",
            "ictus recipes akbari-ewt -o mine.json"
        )
    {
        name = Positional<string?>("NAME", "The recipe to print", ArgumentArity.ZeroOrOne);
        output = Flag<string?>("--output", "FILE.json", "Write it to a file", "-o");
    }

    private static IReadOnlyList<string> Names => [.. Recipe.BuiltInNames, .. DetectorRecipe.BuiltInNames];

    public override void Run(CommandContext context)
    {
        if (context.Get(name) is not { } wanted)
        {
            List(context);
            return;
        }

        if (Names.FirstOrDefault(known => known.Equals(wanted, StringComparison.OrdinalIgnoreCase)) is not { } found)
        {
            throw new OptionException(Spelling.Unknown("recipe", wanted, Names));
        }

        string text = TextOf(found);
        if (context.Get(output) is { } path)
        {
            OutputPath.Check(path, FileKind.Recipe);
            JsonFile.Write(path, text);
            context.Say($"Wrote {path}");
        }
        else
        {
            Array.ForEach(text.TrimEnd().Split('\n'), context.Say);
        }

        context.Answer(() => Parse(text));
    }

    private static JsonNode Parse(string text)
    {
        var options = new JsonDocumentOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        return JsonNode.Parse(text, documentOptions: options)!;
    }

    private static string TextOf(string name) =>
        DetectorRecipe.BuiltInNames.Contains(name) ? DetectorRecipe.BuiltInText(name) : Recipe.BuiltInText(name);

    private void List(CommandContext context)
    {
        if (context.Get(output) is not null)
        {
            throw new OptionException($"Say which recipe to write: {string.Join(", ", Names)}.");
        }

        (string Name, string Description)[] recipes =
        [
            .. Names.Select(known => (known, (string?)Parse(TextOf(known))["description"] ?? "")),
        ];
        var table = new TextTable("Recipe", "Description");
        Array.ForEach(recipes, recipe => table.Add(recipe.Name, recipe.Description));
        context.Say(table);
        context.Answer(() =>
            new JsonObject
            {
                ["recipes"] = Json.List(recipes, recipe => new JsonObject
                {
                    ["name"] = recipe.Name,
                    ["description"] = recipe.Description,
                }),
            }
        );
    }
}
