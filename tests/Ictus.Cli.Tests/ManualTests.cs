using System.Diagnostics;
using System.Text.RegularExpressions;
using Ictus.Cli.Shell;

namespace Ictus.Cli.Tests;

/// <summary>Runs the commands in the manual's <c>sh</c> blocks and in <c>--help</c> as they are written, each as a process, after <c>ictus demo</c>.</summary>
public sealed partial class ManualTests(ManualTests.DemoFolder folder) : IClassFixture<ManualTests.DemoFolder>
{
    private static readonly string[] Downloads = ["bonn", "bern"];

    private static readonly string[] AllPages =
    [
        "README.md",
        .. Directory
            .EnumerateFiles(Path.Combine(Shared.Checkout, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Shared.Checkout, path))
            .Order(),
    ];

    public static TheoryData<string> PagesWithCommands =>
        [.. AllPages.Where(page => Commands(page).Any(command => !NeedsDownload(command)))];

    public static TheoryData<string> CommandsOnDownloads =>
        [.. AllPages.SelectMany(Commands).Where(NeedsDownload).Distinct()];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void The_commands_of_a_page_work(string page) =>
        Assert.All(Commands(page).Where(command => !NeedsDownload(command)), folder.Succeed);

    [SharedTheory]
    [MemberData(nameof(CommandsOnDownloads))]
    public void The_commands_on_public_data_work(string command) => folder.Succeed(command);

    [Fact]
    public void The_first_example_in_the_help_of_each_command_works() =>
        Assert.All(
            App.Root([])
                .Subcommands.Cast<Verb>()
                .Select(verb => verb.Examples[0])
                .Where(command => !NeedsDownload(command)),
            folder.Succeed
        );

    [Fact]
    public void Links_lead_to_files_and_headings() =>
        Assert.All(AllPages, page =>
            Assert.All(Link().Matches(File.ReadAllText(Path.Combine(Shared.Checkout, page))), link =>
            {
                string source = Path.Combine(Shared.Checkout, page);
                string target =
                    link.Groups["file"].Length > 0
                        ? Path.Combine(Path.GetDirectoryName(source), link.Groups["file"].Value)
                        : source;
                Assert.True(Path.Exists(target), $"{page}: {link.Value}");
                Assert.True(
                    !link.Groups["heading"].Success
                        || File.ReadLines(target).Any(line => Anchor(line) == link.Groups["heading"].Value),
                    $"{page}: {link.Value}"
                );
            })
        );

    private static string? Anchor(string line) =>
        line.StartsWith('#')
            ? string.Concat(
                line.TrimStart('#', ' ')
                    .ToLowerInvariant()
                    .Replace(' ', '-')
                    .Where(c => char.IsLetterOrDigit(c) || c is '-' or '_')
            )
            : null;

    private static bool NeedsDownload(string command) =>
        command.Split(' ').Any(arg => Downloads.Contains(arg.Split('/')[0]));

    private static IEnumerable<string> Commands(string page) =>
        ShellBlock()
            .Matches(File.ReadAllText(Path.Combine(Shared.Checkout, page)))
            .SelectMany(block => block.Value.Split('\n', StringSplitOptions.TrimEntries))
            .Where(line => line.StartsWith("ictus ", StringComparison.Ordinal));

    [GeneratedRegex("^```sh.*?^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<heading>[\w-]+))?\)")]
    private static partial Regex Link();

    public sealed class DemoFolder : IDisposable
    {
        private readonly TempFolder temp = new();

        public DemoFolder() => Succeed("ictus demo");

        public void Succeed(string command)
        {
            IEnumerable<string> args = command
                .Split(" #")[0]
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(arg => NeedsDownload(arg) ? Shared.Data(arg) : arg);
            bool isServer = args.First() == "review";
            args = isServer ? args.Append("--no-browser") : args;
            var start = new ProcessStartInfo(
                Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                args.Prepend(typeof(App).Assembly.Location)
            )
            {
                WorkingDirectory = temp.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            using Process process = Process.Start(start);
            if (isServer)
            {
                string first = process.StandardOutput.ReadLine();
                process.Kill();
                Assert.True(
                    first?.Contains("http://", StringComparison.Ordinal),
                    $"{command}\n{process.StandardError.ReadToEnd()}"
                );
                process.WaitForExit();
                return;
            }

            process.BeginOutputReadLine();
            string error = process.StandardError.ReadToEnd();
            process.WaitForExit();
            Assert.True(process.ExitCode == 0, $"{command}\n{error}");
        }

        public void Dispose() => temp.Dispose();
    }
}
