namespace Ictus.Benchmarks.Commits;

/// <summary>A row of the race between commits that times the command as a whole process.</summary>
/// <param name="Name">What selects it on the command line.</param>
/// <param name="Summary">The work that is timed.</param>
/// <param name="Arguments">Gives the command's arguments, which every release must know.</param>
internal sealed record CommandRow(string Name, string Summary, Func<InputFiles, string[]> Arguments)
{
    public static IReadOnlyList<CommandRow> All { get; } =
    [
        new("command-decompose", "`ictus decompose`: CEEMDAN of 30 s of one channel", files =>
            ["decompose", files.Edf, .. OnOneThread("--method ceemdan --channel 1 --to 30")]
        ),
        new("command-features", "`ictus features`: EMD of 1 h of 19 channels in windows of 4 s", files =>
            ["features", files.Edf, "-o", files.Table, .. OnOneThread("--method emd --features std --window 4")]
        ),
        new("command-evaluate", "`ictus evaluate`: `kulkarni-emd` on 500 files", files =>
            ["evaluate", files.Segments, .. OnOneThread("--recipe kulkarni-emd --rate 173.61")]
        ),
        new("command-evaluate-ceemdan", "`ictus evaluate`: CEEMDAN of 10 trials on 500 files", files =>
            [
                "evaluate",
                files.Segments,
                .. OnOneThread("--method ceemdan --trials 10 --modes 5 --sifts 10 --features std --rate 173.61"),
            ]
        ),
        new("start", "`ictus info` on a short EDF", files => ["info", files.ShortEdf]),
    ];

    private static string[] OnOneThread(string flags) => [.. flags.Split(' '), "--threads", "1"];
}
