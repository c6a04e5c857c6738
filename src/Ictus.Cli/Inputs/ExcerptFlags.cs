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
        "Channels by label or by number from 1, or pairs to form, with commas [default: all EEG channels]"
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
        double fromSeconds = context.Value<double?>(from) ?? 0;
        double? toSeconds = context.Value<double?>(to);
        OptionException.ThrowIfOutside("--from", fromSeconds, 0);
        if (toSeconds <= fromSeconds)
        {
            throw new OptionException(Invariant($"--to ({toSeconds} s) must be later than --from ({fromSeconds} s)."));
        }

        var excerpt = new Excerpt
        {
            Channels = context.Get(channel) ?? [],
            FromSeconds = fromSeconds,
            ToSeconds = toSeconds,
        };
        if (context.Get(samples) is not { } range)
        {
            return excerpt;
        }

        if (context.Get(from) is not null || context.Get(to) is not null)
        {
            throw new OptionException("Give either --samples or --from and --to, not both.");
        }

        return WithSamples(excerpt, range);
    }

    private static Excerpt WithSamples(Excerpt excerpt, string range)
    {
        string[] bounds = range.Split(':', StringSplitOptions.TrimEntries);
        if (bounds.Length != 2)
        {
            throw RangeError(range);
        }

        long first = ParseBound(bounds[0], range) ?? 0;
        long? end = ParseBound(bounds[1], range);
        if (end <= first)
        {
            throw RangeError(range);
        }

        return excerpt with
        {
            FirstSample = first,
            EndSample = end,
        };
    }

    private static long? ParseBound(string bound, string range)
    {
        if (bound.Length == 0)
        {
            return null;
        }

        if (!long.TryParse(bound, NumberStyles.None, CultureInfo.InvariantCulture, out long sample))
        {
            throw RangeError(range);
        }

        return sample;
    }

    private static OptionException RangeError(string range) =>
        new($"--samples must be A:B with whole numbers from 0 and A below B, such as 0:1000, but is \"{range}\".");
}
