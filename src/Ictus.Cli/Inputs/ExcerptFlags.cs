using System.CommandLine;
using System.Globalization;
using Ictus.Cli.Shell;
using Ictus.Signals;

namespace Ictus.Cli.Inputs;

/// <summary>The flags that choose channels and a stretch of time.</summary>
internal sealed class ExcerptFlags(Verb verb)
{
    private readonly Option<string[]> channel = verb.Flag<string[]>(
        "--channel",
        "LABEL|N",
        "Channels by label or by number from 1, with commas [default: all EEG channels]"
    );
    private readonly Option<string?> samples = verb.Flag<string?>(
        "--samples",
        "A:B",
        "Only the samples from A up to but not including B, counted from 0"
    );
    private readonly Option<string?> from = verb.Flag<string?>("--from", "SECONDS", "Start at this time");
    private readonly Option<string?> to = verb.Flag<string?>("--to", "SECONDS", "End at this time");

    public Excerpt Resolve(CommandContext context)
    {
        var time = new Interval(
            context.Value<double?>(from) ?? 0,
            context.Value<double?>(to) ?? double.PositiveInfinity
        );
        OptionException.ThrowIfOutside("--from", time.StartSeconds, 0);
        if (time.DurationSeconds <= 0)
        {
            throw new OptionException(
                Invariant($"--to ({time.EndSeconds} s) must be later than --from ({time.StartSeconds} s).")
            );
        }

        if (context.Get(samples) is not null && (context.Get(from) ?? context.Get(to)) is not null)
        {
            throw new OptionException("Give either --samples or --from and --to, not both.");
        }

        return new Excerpt(context.Get(channel) ?? [], time, context.Get(samples) is { } text ? Range(text) : null);
    }

    private static (long First, long? End) Range(string text)
    {
        var wrong = new OptionException(
            $"--samples must be A:B with whole numbers from 0 and A below B, such as 0:1000, but is \"{text}\"."
        );
        long? Bound(string part) =>
            part.Length == 0 ? null
            : long.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out long value) ? value
            : throw wrong;
        return text.Split(':', StringSplitOptions.TrimEntries) is [string a, string b] && !(Bound(b) <= (Bound(a) ?? 0))
            ? (Bound(a) ?? 0, Bound(b))
            : throw wrong;
    }
}
