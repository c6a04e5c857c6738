namespace Ictus;

/// <summary>
/// An error or a warning. A program tells one from another by <see cref="Code"/>, <see cref="Path"/> and
/// <see cref="Option"/>. The <see cref="Message"/> is for people, and its wording may change.
/// </summary>
public sealed record Diagnostic
{
    /// <summary>Makes a diagnostic whose message mentions no option.</summary>
    /// <param name="code">Its kind: one of <see cref="DiagnosticCodes"/>, or a code of your own.</param>
    /// <param name="message">What is wrong, where, and what to do about it.</param>
    public Diagnostic(string code, string message)
        : this(code, null, MessageText.Plain(message)) { }

    internal Diagnostic(string code, string? path, MessageText text)
    {
        Code = code;
        Path = path;
        Text = text;
        Option = text.FirstOption?.Key;
    }

    /// <summary>Its kind, such as <see cref="DiagnosticCodes.RateUnknown"/>. Later releases keep the codes.</summary>
    public string Code { get; }

    /// <summary>
    /// The file, folder or segment that it is about; null if there is none. The message names it too.
    /// </summary>
    public string? Path { get; init; }

    /// <summary>The key of the option that is wrong, or that would settle the matter, such as <c>rate</c>.</summary>
    public string? Option { get; init; }

    /// <summary>Whether it is a warning about a guess at what the input means, which affects the result.</summary>
    public bool IsGuess { get; init; }

    /// <summary>What is wrong, where, and what to do about it. Options have the names that they have in C#.</summary>
    public string Message => Describe(option => option.Member);

    internal MessageText Text { get; private init; }

    /// <summary>The message for another front end, in which <paramref name="spell"/> names each option.</summary>
    public string Describe(Func<OptionMention, string> spell) => Text.Render(spell);

    /// <summary>The same with <paramref name="path"/> before the message, unless it has a path already.</summary>
    public Diagnostic In(string path) => Path is null ? this with { Path = path, Text = $"{path}: {this}" } : this;

    /// <summary>The same with one more sentence after the message.</summary>
    public Diagnostic Append(string sentence) => this with { Text = $"{this} {sentence}" };

    /// <summary>The <see cref="Message"/>.</summary>
    public override string ToString() => Message;

    /// <summary>The same with another message, which usually quotes this one.</summary>
    internal Diagnostic Reword(MessageText text) => this with { Text = text, Option = Option ?? text.FirstOption?.Key };
}
