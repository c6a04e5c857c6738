using System.Globalization;

namespace Ictus.Cli.Shell;

/// <summary>Reads the values of flags, the same in every locale, with errors that name the flag.</summary>
internal static class FlagValues
{
    private const int MaxQuotedLength = 40;

    /// <summary>Reads an <see cref="int"/>, a <see cref="double"/> or a member of an enum, nullable or not.</summary>
    public static T Parse<T>(string text, string flag)
    {
        Type type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        if (type.IsEnum)
        {
            return (T)Choice(type, text.Trim(), flag);
        }

        if (type == typeof(int))
        {
            return (T)(object)WholeNumber(text, flag);
        }

        return (T)(object)(Number(text) ?? throw Invalid(flag, "a number", text));
    }

    private static double? Number(string text)
    {
        bool isNumber = double.TryParse(
            text.Trim(),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        );
        return isNumber && double.IsFinite(number) ? number : null;
    }

    private static int WholeNumber(string text, string flag)
    {
        if (Number(text) is not { } number || number != (int)number)
        {
            throw Invalid(flag, "a whole number", text);
        }

        return (int)number;
    }

    /// <summary>Case, hyphens and underscores do not matter: <c>city-block</c> names <c>CityBlock</c>.</summary>
    private static object Choice(Type type, string text, string flag)
    {
        string[] names = [.. Enum.GetNames(type).Select(name => name.ToLowerInvariant())];
        string letters = string.Concat(text.Split('-', '_'));
        if (!names.Contains(letters, StringComparer.OrdinalIgnoreCase))
        {
            throw Error(DiagnosticCodes.UnknownName, flag, Spelling.Unknown(flag, text, names));
        }

        return Enum.Parse(type, letters, ignoreCase: true);
    }

    private static OptionException Invalid(string flag, string expected, string text)
    {
        string quoted = text.Length > MaxQuotedLength ? $"\"{text[..MaxQuotedLength]}…\"" : $"\"{text}\"";
        return Error(DiagnosticCodes.InvalidValue, flag, $"\"{flag}\" must be {expected}, but is {quoted}.");
    }

    /// <summary>The error for a flag whose value cannot be used.</summary>
    public static OptionException Error(string code, string flag, string message) =>
        OptionException.From(new Diagnostic(code, message) { Option = flag.TrimStart('-') });
}
