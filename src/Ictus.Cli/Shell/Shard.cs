namespace Ictus.Cli.Shell;

/// <summary>The value of <see cref="ShardFlag"/> in <c>ictus features</c>.</summary>
internal sealed class Shard(Studies.Shard share)
{
    public const string Help = ShardFlag.Help;

    public int Count => share.Count;

    public static Shard Parse(string? text) => new(ShardFlag.Parse(text));

    public IReadOnlyList<T> Take<T>(IReadOnlyList<T> items, Func<T, string> name, Func<T, long> size) =>
        share.Take(items, name, size);
}
