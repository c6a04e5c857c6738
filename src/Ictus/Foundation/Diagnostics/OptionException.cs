namespace Ictus;

/// <summary>An option that is out of range, or a name that nothing has. The message says what would be right.</summary>
public sealed class OptionException : ArgumentException
{
    /// <summary>Makes one with the code <see cref="DiagnosticCodes.Unspecified"/>.</summary>
    /// <param name="message">What was expected and what was found.</param>
    public OptionException(string message)
        : this(new Diagnostic(DiagnosticCodes.Unspecified, message)) { }

    private OptionException(Diagnostic diagnostic)
        : base(diagnostic.Message) => Diagnostic = diagnostic;

    internal OptionException(string code, string? option, MessageText text)
        : this(new Diagnostic(code, null, text) { Option = option ?? text.FirstOption?.Key }) { }

    /// <summary>Its code, and the option that is wrong.</summary>
    public Diagnostic Diagnostic { get; }

    /// <summary>Makes one that carries <paramref name="diagnostic"/>.</summary>
    public static OptionException From(Diagnostic diagnostic) => new(diagnostic);

    /// <summary>Throws unless the option <paramref name="name"/> is finite and within the range.</summary>
    public static void ThrowIfOutside(string name, double value, double least, double most = double.MaxValue)
    {
        if (value >= least && value <= most)
        {
            return;
        }

        string range = most == double.MaxValue ? Invariant($"at least {least}") : Invariant($"from {least} to {most}");
        throw new OptionException(DiagnosticCodes.OutOfRange, name, $"\"{name}\" must be {range}, but is {value}.");
    }

    /// <summary>Throws unless the value of the option <paramref name="name"/> is finite and above zero.</summary>
    public static void ThrowIfNotPositive(string name, double value)
    {
        if (!(value > 0 && double.IsFinite(value)))
        {
            throw new OptionException(DiagnosticCodes.OutOfRange, name, $"\"{name}\" must be above 0, but is {value}.");
        }
    }

    /// <summary>The error for a <paramref name="name"/> that is not among those <paramref name="known"/>.</summary>
    internal static OptionException UnknownName(string option, string kind, string name, IEnumerable<string> known) =>
        new(DiagnosticCodes.UnknownName, option, Spelling.Unknown(kind, name, known));
}
