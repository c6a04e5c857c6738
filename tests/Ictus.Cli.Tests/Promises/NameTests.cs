using System.CommandLine;
using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Learning;

namespace Ictus.Cli.Tests.Promises;

public sealed class NameTests
{
    [Fact]
    public void Commands_keep_their_arguments_and_flags() =>
        Promised.AreExactly(
            Pairs("flags.txt"),
            App.Root([])
                .Subcommands.SelectMany(command => Spellings(command).Select(spelling => $"{command.Name}: {spelling}"))
        );

    [Fact]
    public void Methods_keep_their_names_options_and_defaults()
    {
        Method[] methods =
        [
            .. Decomposers.All.Methods,
            .. Feature.All,
            .. Selectors.All.Methods,
            .. Classifiers.All.Methods,
        ];
        Promised.AreExactly(
            Pairs("methods.txt"),
            methods.SelectMany(method =>
                method.Settings.Select(setting =>
                    $"{method.Name}: {setting.Key}={setting.Read(method)?.ToJsonString() ?? "null"}"
                )
            )
        );
    }

    [Theory]
    [InlineData("default")]
    [InlineData("detector")]
    [InlineData("kulkarni-emd")]
    [InlineData("fasil-emd")]
    [InlineData("fasil-dwt")]
    [InlineData("akbari-ewt")]
    [InlineData("khaleelulla-vmd")]
    public void Built_in_recipes_keep_their_names(string name) =>
        Assert.Equal(name, (string)Cli.Json("recipes", name)["name"]);

    private static IEnumerable<string> Pairs(string file) =>
        Promised.Words(file).SelectMany(owner => owner.Select(word => $"{owner.Key}: {word}"));

    // A flag that takes a value ends in "=".
    private static IEnumerable<string> Spellings(Command command) =>
        [
            .. command.Arguments.Select((argument, place) => $"{place + 1}:{argument.Name}"),
            .. command.Options.SelectMany(flag =>
                flag.Aliases.Prepend(flag.Name).Select(name => flag.Arity.MaximumNumberOfValues > 0 ? name + "=" : name)
            ),
        ];
}
