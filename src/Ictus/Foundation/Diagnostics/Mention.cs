namespace Ictus;

/// <summary>
/// An option as a hole of a <see cref="MessageText"/>: <c>$"Give it with {Mention.Rate}."</c>. It is a ref struct so
/// that putting it in an ordinary string, where no front end could spell it, does not compile.
/// </summary>
internal readonly ref struct Mention(string key, string member, string? value = null)
{
    public static Mention Rate => new("rate", "ReadOptions.RateHz");

    public static Mention Channel => new("channel", "the Channels option");

    public static Mention From => new("from", "the from argument");

    public static Mention To => new("to", "the to argument");

    public static Mention Window => new("window", "SlidingWindow");

    public static Mention SkipBad => new("skip-bad", "the SkipBad option");

    public OptionMention Option => new(key, member, value);

    /// <summary>The same option with a value to give it.</summary>
    public Mention With(double suggested) => new(key, Invariant($"{member} = {suggested}"), Invariant($"{suggested}"));
}
