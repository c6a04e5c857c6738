using System.Text;

namespace Ictus.Cli.Shell;

/// <summary>Standard output and standard error, and the progress bar on the last line of the latter.</summary>
/// <param name="output">Receives results.</param>
/// <param name="error">Receives warnings, errors and progress.</param>
/// <param name="isInteractive">Whether <paramref name="error"/> is a terminal.</param>
/// <param name="usesColour">Whether it may be coloured.</param>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The guards hold no resource.")]
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive = false, bool usesColour = false)
{
    private const string Red = "\e[31m";
    private const string Yellow = "\e[33m";
    private const string Reset = "\e[0m";

    private readonly Lock gate = new();
    private readonly GuardedWriter results = new(output);
    private readonly GuardedWriter messages = new(error);
    private int statusLength;

    public TextWriter Out => results;

    public bool IsInteractive => isInteractive;

    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(false);
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
        }

        bool isInteractive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new Terminal(
            new StreamWriter(Console.OpenStandardOutput(), utf8),
            new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true },
            isInteractive,
            isInteractive && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        );
    }

    /// <summary>Shows control characters as escapes, so that text from a file cannot control the terminal.</summary>
    public static string Plain(string text)
    {
        static bool IsControl(char c) =>
            char.IsControl(c) || c is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
        return text.Any(IsControl)
            ? string.Concat(text.Select(c => IsControl(c) ? Invariant($"\\u{(int)c:x4}") : c.ToString()))
            : text;
    }

    /// <summary>Writes <c>kind: message</c> to standard error.</summary>
    public void Report(string kind, string message)
    {
        lock (gate)
        {
            ShowStatus("");
            string colour = kind == "error" ? Red : Yellow;
            string prefix = usesColour ? $"{colour}{kind}:{Reset}" : $"{kind}:";
            messages.WriteLine($"{prefix} {Plain(message)}");
        }
    }

    /// <summary>Writes what is still buffered, and tells whether all text has arrived. If not, it says why.</summary>
    public bool Finish()
    {
        results.Flush();
        if (results.Failure is { } failure)
        {
            string cause = failure.GetBaseException().Message.TrimEnd('.');
            Report("error", $"Standard output could not be written: {cause}.");
        }

        return results.Failure is null && messages.Failure is null;
    }

    /// <summary>Replaces the last line; an empty text clears it.</summary>
    public void ShowStatus(string text)
    {
        lock (gate)
        {
            if (text.Length > 0 || statusLength > 0)
            {
                messages.Write($"\r{text.PadRight(statusLength)}\r");
                statusLength = text.Length;
            }
        }
    }
}
