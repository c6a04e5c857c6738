namespace Ictus;

/// <summary>An option that a message tells the user to set. Each front end spells it in its own way.</summary>
/// <param name="Key">Its name in lower case with hyphens, such as <c>rate</c> or <c>skip-bad</c>.</param>
/// <param name="Member">How a C# program sets it, such as <c>ReadOptions.RateHz</c>.</param>
/// <param name="Value">The value to give, if the message suggests one.</param>
public sealed record OptionMention(string Key, string Member, string? Value = null);
