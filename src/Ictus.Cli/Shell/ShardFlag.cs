using System.Globalization;
using Ictus.Studies;

namespace Ictus.Cli.Shell;

/// <summary>The flag <c>--shard i/n</c>.</summary>
internal static class ShardFlag
{
    public const string Help = "Do only share i of n of a folder, split by size; i counts from 0";

    /// <summary>Reads <c>i/n</c>; the whole folder if the flag is absent.</summary>
    public static Shard Parse(string? text)
    {
        if (text is null)
        {
            return Shard.Whole;
        }

        if (
            text.Split('/') is not [string indexText, string countText]
            || !int.TryParse(indexText, CultureInfo.InvariantCulture, out int index)
            || !int.TryParse(countText, CultureInfo.InvariantCulture, out int count)
            || count < 1
        )
        {
            throw new OptionException(
                $"--shard must be i/n, such as 0/8 for the first of eight shares, but is \"{text}\"."
            );
        }

        if (index < 0 || index >= count)
        {
            string shares = Invariant($"the shares of {count} are 0/{count} to {count - 1}/{count}");
            throw new OptionException($"--shard counts from 0, so {shares}, but it is \"{text}\".");
        }

        return new Shard(index, count);
    }
}
