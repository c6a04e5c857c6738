using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus.Cli.Shell;

/// <summary>One run of a command: its flags, and the ways in which it may speak.</summary>
internal sealed class CommandContext : IDisposable
{
    private readonly ParseResult parsed;
    private readonly string[] args;
    private readonly Terminal terminal;
    private readonly RunOptions run;
    private readonly List<string> warnings = [];
    private readonly HashSet<string> warned = [];
    private ProgressBar? bar;

    public CommandContext(ParseResult parsed, string[] args, Terminal terminal, CancellationToken cancellation)
    {
        (this.parsed, this.args, this.terminal) = (parsed, args, terminal);
        run = new RunOptions
        {
            Seed = Value<int?>(CommonFlags.Seed) ?? 0,
            Threads = Value<int?>(CommonFlags.Threads) ?? Environment.ProcessorCount,
            Cancellation = cancellation,
            OnDiagnostic = Warn,
        };
        OptionException.ThrowIfOutside("--threads", run.Threads, 1);
        RateHz = Value<double?>(CommonFlags.Rate);
        OptionException.ThrowIfNotPositive("--rate", RateHz ?? 1);
    }

    public double? RateHz { get; }

    public int Seed => run.Seed;

    public bool WantsJson => Get(CommonFlags.Json);

    /// <summary>Whether an input was reported with <see cref="Fail"/>, which makes the exit code 1.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>The distinct warnings so far.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The command as it would be typed again.</summary>
    public string CommandLine =>
        "ictus "
        + string.Join(
            ' ',
            args.Select(arg =>
                arg.Length > 0
                && arg.All(c => char.IsLetterOrDigit(c) || "-_./:,+=".Contains(c, StringComparison.Ordinal))
                    ? arg
                    : $"'{arg.Replace("'", "'\\''", StringComparison.Ordinal)}'"
            )
        );

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>A flag's text as a number, list or enum, read the same in every locale; the default of <typeparamref name="T"/> if it is absent.</summary>
    public T? Value<T>(Option<string?> option) =>
        Get(option) is { } text ? JsonValues.To<T>(text, option.Name) : default;

    /// <summary>The options for long work, with a progress bar that stays until the next one or the first result.</summary>
    public RunOptions Work(string title)
    {
        Dispose();
        terminal.Out.Flush();
        bar = terminal.IsInteractive && !Get(CommonFlags.Quiet) ? new ProgressBar(terminal, title) : null;
        return run with { Progress = bar };
    }

    /// <summary>Prints a warning of the library, with its options spelt as flags.</summary>
    public void Warn(Diagnostic warning) => Warn(Hints.Word(warning));

    /// <summary>Prints a warning, once however often it comes.</summary>
    public void Warn(string message)
    {
        lock (warnings)
        {
            if (warned.Add(message))
            {
                warnings.Add(message);
                if (!Get(CommonFlags.Quiet))
                {
                    terminal.Report("warning", message);
                }
            }
        }
    }

    /// <summary>Names one bad input of a batch. The rest goes on, and the exit code is 1.</summary>
    public void Fail(string message)
    {
        HasFailed = true;
        terminal.Report("error", message);
    }

    /// <summary>Prints a line for a person; nothing with <c>--json</c>.</summary>
    public void Say(string line = "")
    {
        if (!WantsJson)
        {
            Dispose();
            terminal.Out.WriteLine(Terminal.Plain(line));
        }
    }

    /// <summary>Prints a table for a person; nothing with <c>--json</c>.</summary>
    public void Say(TextTable table)
    {
        foreach (string line in table.Lines())
        {
            Say(line);
        }
    }

    /// <summary>Prints the command's one JSON document; nothing without <c>--json</c>.</summary>
    public void Answer(Func<JsonNode> document)
    {
        if (WantsJson)
        {
            Dispose();
            terminal.Out.WriteLine(
                document()
                    .ToJsonString(
                        new JsonSerializerOptions
                        {
                            WriteIndented = true,
                            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                        }
                    )
            );
        }
    }

    public void Dispose()
    {
        bar?.Dispose();
        bar = null;
    }
}
