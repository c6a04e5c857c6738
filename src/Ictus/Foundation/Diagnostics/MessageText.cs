using System.Globalization;
using System.Runtime.CompilerServices;

namespace Ictus;

/// <summary>
/// The message of a <see cref="Diagnostic"/>, written as an interpolated string. Numbers read the same in every
/// locale, and each <see cref="Mention"/> is kept apart from the words so that a front end can spell it.
/// </summary>
[InterpolatedStringHandler]
internal sealed record MessageText
{
    private readonly List<Part> parts;

    /// <summary>The compiler calls this, and then the Append methods.</summary>
    public MessageText(int literalLength, int formattedCount) =>
        parts = new List<Part>(Math.Min(literalLength, formattedCount + 1) + formattedCount);

    public OptionMention? FirstOption => parts.Find(part => part.Option is not null).Option;

    public static implicit operator MessageText(string text) => Plain(text);

    public static MessageText Plain(string text) => $"{text}";

    public void AppendLiteral(string text) => parts.Add(new Part(text, null));

    public void AppendFormatted(Mention mention) => parts.Add(new Part("", mention.Option));

    public void AppendFormatted(MessageText text) => parts.AddRange(text.parts);

    public void AppendFormatted(Diagnostic diagnostic) => AppendFormatted(diagnostic.Text);

    public void AppendFormatted(string? text) => AppendLiteral(text ?? "");

    public void AppendFormatted<T>(T value, string? format = null) =>
        AppendLiteral(
            (value as IFormattable)?.ToString(format, CultureInfo.InvariantCulture) ?? value?.ToString() ?? ""
        );

    public string Render(Func<OptionMention, string> spell) =>
        string.Concat(parts.Select(part => part.Option is null ? part.Words : spell(part.Option)));

    public bool Equals(MessageText? other) => ToString() == other?.ToString();

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Render(option => option.Member);

    private readonly record struct Part(string Words, OptionMention? Option);
}
