using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus.Cli.Shell;

/// <summary>One run of a command: its flags, its options for the library, and its output.</summary>
internal sealed class CommandContext : IDisposable
{
    private static readonly JsonSerializerOptions Indented = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private static readonly JsonSerializerOptions InOneLine = new(Indented) { WriteIndented = false };

    private readonly ParseResult parsed;
    private readonly string[] args;
    private readonly Terminal terminal;
    private readonly RunOptions run;
    private readonly WarningLog warnings = new();
    private ProgressBar? bar;
    private bool hasWorked;

    public CommandContext(ParseResult parsed, string[] args, Terminal terminal, CancellationToken cancellation)
    {
        this.parsed = parsed;
        this.args = args;
        this.terminal = terminal;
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

    /// <summary>Whether an input was reported as failed, which makes the exit code 1.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>The distinct warnings so far.</summary>
    public IReadOnlyList<string> Warnings => warnings.Messages;

    /// <summary>The command as it would be typed again.</summary>
    public string CommandLine => "ictus " + string.Join(' ', args.Select(QuoteForShell));

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>A flag's number or choice; the default of <typeparamref name="T"/> if the flag is absent.</summary>
    public T? Value<T>(Option<string?> option) =>
        Get(option) is { } text ? FlagValues.Parse<T>(text, option.Name) : default;

    /// <summary>The options for long work. Its progress bar stays until the next bar or the first result.</summary>
    public RunOptions Work(string title)
    {
        RemoveProgressBar();

        // What was assumed of the input is shown before the wait. Later warnings are held, so that they can be counted.
        if (!hasWorked)
        {
            hasWorked = true;
            PrintWarnings();
        }

        terminal.Out.Flush();
        bar = terminal.IsInteractive && !Get(CommonFlags.Quiet) ? new ProgressBar(terminal, title) : null;
        return run with { Progress = bar };
    }

    /// <summary>Takes a warning of the library, with its options spelt as flags.</summary>
    /// <exception cref="InputException">It is about a guess, and <c>--strict</c> was given.</exception>
    public void Warn(Diagnostic warning)
    {
        if (warning.IsGuess && IsSettledByChoice(warning))
        {
            return;
        }

        if (warning.IsGuess && Get(CommonFlags.Strict))
        {
            Diagnostic error = warning.Append("This is a guess, which --strict refuses.");
            throw InputException.From(error with { IsGuess = false });
        }

        warnings.Add(warning.Code, warning.Path, Hints.Word(warning));
    }

    /// <summary>Takes a warning, once however often it comes.</summary>
    public void Warn(string message) => warnings.Add(DiagnosticCodes.Unspecified, path: null, message);

    /// <summary>Prints the warnings that are held, one for each kind. Results, and the end, do so too.</summary>
    public void PrintWarnings()
    {
        if (Get(CommonFlags.Quiet))
        {
            return;
        }

        foreach (string line in warnings.TakeLines())
        {
            terminal.Report("warning", line);
        }
    }

    /// <summary>Reports an error of the library about one input of a batch, with its options spelt as flags.</summary>
    public void Fail(Diagnostic error) => Fail(Hints.Word(error));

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
            RemoveProgressBar();
            PrintWarnings();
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
            RemoveProgressBar();
            JsonNode answer = WithWarnings(document());
            PrintWarnings();
            terminal.Out.WriteLine(answer.ToJsonString(Indented));
        }
    }

    /// <summary>The same in one line, at once, for a command that goes on running.</summary>
    public void AnswerInOneLine(JsonNode document)
    {
        if (WantsJson)
        {
            RemoveProgressBar();
            PrintWarnings();
            terminal.Out.WriteLine(WithWarnings(document).ToJsonString(InOneLine));
            terminal.Out.Flush();
        }
    }

    public void Dispose()
    {
        RemoveProgressBar();
        PrintWarnings();
    }

    public static string QuoteForShell(string argument)
    {
        static bool IsSafe(char c) => char.IsLetterOrDigit(c) || "-_./:,+=".Contains(c, StringComparison.Ordinal);
        if (argument.Length > 0 && argument.All(IsSafe))
        {
            return argument;
        }

        return "'" + argument.Replace("'", @"'\''", StringComparison.Ordinal) + "'";
    }

    // The readers do not know which channels or columns were chosen.
    private bool IsSettledByChoice(Diagnostic guess) =>
        guess.Option is "channel" or "features"
        && parsed.CommandResult.Children.Any(given =>
            given is OptionResult { Implicit: false } flag && flag.Option.Name == $"--{guess.Option}"
        );

    private JsonNode WithWarnings(JsonNode document)
    {
        if (document is JsonObject keys && Warnings.Count > 0)
        {
            keys.TryAdd("warnings", Json.List(Warnings));
        }

        return document;
    }

    private void RemoveProgressBar()
    {
        bar?.Dispose();
        bar = null;
    }
}
