using System.CommandLine;
using System.Globalization;
using System.Text;
using Ictus.Formats;

namespace Ictus.Cli.Shell;

/// <summary><c>--encoding</c>.</summary>
internal sealed class EncodingFlag(Verb verb)
{
    private readonly Option<string?> encoding = verb.Flag<string?>(
        "--encoding",
        "NAME",
        "Code page of text and of names in a zip, such as gbk, shift_jis or cp1251"
    );

    public ReadOptions Apply(CommandContext context, ReadOptions options) =>
        context.Get(encoding) is { } name ? options with { TextEncoding = Find(name.Trim()) } : options;

    // Besides the registered names, this takes those of Python and iconv: cp932, euc_kr, latin-1, utf8.
    private static Encoding Find(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        if (int.TryParse(number, CultureInfo.InvariantCulture, out int page) && page > 0)
        {
            return TryGet(() => Encoding.GetEncoding(page)) ?? throw Unknown(name);
        }

        static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        string? registered = RegisteredNames().FirstOrDefault(known => Letters(known) == Letters(name));
        return TryGet(() => Encoding.GetEncoding(registered ?? name))
            ?? TryGet(() => Encoding.GetEncoding(Letters(name)))
            ?? throw Unknown(name);
    }

    private static IEnumerable<string> RegisteredNames() => Encoding.GetEncodings().Select(info => info.Name);

    private static Encoding? TryGet(Func<Encoding> get)
    {
        try
        {
            return get();
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static OptionException Unknown(string name)
    {
        string hint = Spelling.Nearest(name, RegisteredNames().Append("gbk")) is { } nearest
            ? $"Did you mean \"{nearest}\"?"
            : "Give a name such as utf-8, gbk or shift_jis, or a code page such as cp1251.";
        return FlagValues.Error(DiagnosticCodes.UnknownName, "--encoding", $"Unknown encoding \"{name}\". {hint}");
    }
}
