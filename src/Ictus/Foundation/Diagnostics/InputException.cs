namespace Ictus;

/// <summary>
/// A file, signal or data set that cannot be used. The message is written for the person who has to act:
/// it names the place, the cause and what to do.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>Makes one with the code <see cref="DiagnosticCodes.Unspecified"/>.</summary>
    /// <param name="message">What is wrong, where, and what to do about it.</param>
    /// <param name="innerException">The failure behind it, if there is one.</param>
    public InputException(string message, Exception? innerException = null)
        : this(new Diagnostic(DiagnosticCodes.Unspecified, message), innerException) { }

    private InputException(Diagnostic diagnostic, Exception? innerException)
        : base(diagnostic.Message, innerException) => Diagnostic = diagnostic;

    internal InputException(string code, string? path, MessageText text, Exception? innerException = null)
        : this(new Diagnostic(code, path, text), innerException) { }

    /// <summary>Its code, its path, and the option that would settle it.</summary>
    public Diagnostic Diagnostic { get; }

    /// <summary>Makes one that carries <paramref name="diagnostic"/>.</summary>
    public static InputException From(Diagnostic diagnostic, Exception? innerException = null) =>
        new(diagnostic, innerException);
}
