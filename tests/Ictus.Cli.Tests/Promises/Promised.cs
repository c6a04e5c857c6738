namespace Ictus.Cli.Tests.Promises;

/// <summary>The files in this folder, which record what released versions offer. Lines and files are added, and never changed or removed.</summary>
internal static class Promised
{
    public static string File(string name) =>
        Path.Combine(Shared.Checkout, "tests", "Ictus.Cli.Tests", "Promises", name);

    /// <summary>A file of lines such as <c>owner: word word</c>. An owner may have several lines.</summary>
    public static ILookup<string, string> Words(string name) =>
        System
            .IO.File.ReadLines(File(name))
            .Where(line => line.Length > 0 && line[0] != '#')
            .Select(line => line.Split(": ", 2))
            .SelectMany(line => line[1].Split(' '), (line, word) => (Owner: line[0], Word: word))
            .ToLookup(pair => pair.Owner, pair => pair.Word);

    /// <summary>Fails if a promise is broken, or if something new is offered that is not yet recorded.</summary>
    public static void AreExactly(IEnumerable<string> promised, IEnumerable<string> offered)
    {
        string[] broken = [.. promised.Except(offered)],
            unrecorded = [.. offered.Except(promised)];
        Assert.True(broken.Length == 0, $"Promised, but gone: {string.Join(", ", broken)}");
        Assert.True(unrecorded.Length == 0, $"Offered, but not recorded: {string.Join(", ", unrecorded)}");
    }
}
