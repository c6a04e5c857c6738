using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus.Cli.Tests.Promises;

public sealed class JsonKeyTests(JsonKeyTests.Inputs inputs) : IClassFixture<JsonKeyTests.Inputs>
{
    private static readonly ILookup<string, string> Keys = Promised.Words("json-keys.txt");

    public static TheoryData<string> Commands =>
        [.. Keys.Select(keys => keys.Key).Where(command => !command.Contains('~', StringComparison.Ordinal))];

    public static TheoryData<string> CommandsOnSharedData =>
        [.. Keys.Select(keys => keys.Key).Where(command => command.Contains('~', StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Documents_keep_their_keys_and_types(string command) => Check(command);

    [SharedTheory]
    [MemberData(nameof(CommandsOnSharedData))]
    public void Documents_on_real_data_keep_their_keys_and_types(string command) => Check(command);

    private static IEnumerable<string> Leaves(JsonNode? node, string path) =>
        node switch
        {
            JsonObject keys => keys.SelectMany(pair =>
                Leaves(pair.Value, path.Length > 0 ? $"{path}.{pair.Key}" : pair.Key)
            ),
            JsonArray items => items.SelectMany(item => Leaves(item, path + "[]")).Prepend(path + "[]"),
            _ => node?.GetValueKind() switch
            {
                null => [path],
                JsonValueKind.Number => [path, path + ":number"],
                JsonValueKind.String => [path, path + ":text"],
                _ => [path, path + ":bool"],
            },
        };

    private void Check(string command)
    {
        string[] args =
        [
            .. command
                .Split(' ')
                .Select(arg =>
                    arg[0] == '@' ? inputs.Folder[arg[1..]]
                    : arg[0] == '~' ? Shared.Data(arg[1..])
                    : arg
                ),
        ];
        string[] leaves = [.. Leaves(Cli.Json(args), "")];
        Assert.True(
            !Keys[command].Except(leaves).Any(),
            $"Gone: {string.Join(' ', Keys[command].Except(leaves))}\nFound: {string.Join(' ', leaves.Distinct())}"
        );
    }

    public sealed class Inputs : IDisposable
    {
        public Inputs()
        {
            Folder.Rhythms();
            Folder.Write("recipe.json", SmallDetector.Recipe().ToJsonString());
            Folder.Edf("scalp/sub-1/a_eeg.edf", hasSeizure: true, seed: 1, isAnnotated: true);
            Folder.Edf("scalp/sub-2/a_eeg.edf", hasSeizure: true, seed: 2, isAnnotated: true);
            Folder.Edf(
                "flat.edf",
                [.. ScalpFiles.Signals(hasSeizure: false), new(new double[13_000], 100) { Label = "O1", Unit = "uV" }]
            );
            Cli.Succeed(
                "train",
                Folder["set"],
                "--rate",
                "200",
                "--features",
                "std",
                "--method",
                "ewt",
                "-o",
                Folder["model.json"]
            );
        }

        internal TempFolder Folder { get; } = new();

        public void Dispose() => Folder.Dispose();
    }
}
