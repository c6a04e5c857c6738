namespace Ictus.Benchmarks.Commits;

/// <summary>Times the same work on two commits, in turns, so that a slow spell of the machine falls on both.</summary>
internal sealed class CommitRace(Bench bench, CommitBuild before, CommitBuild after, InputFiles files)
{
    private const string WorkingTree = ".";
    private const int Rounds = 15;
    private const int FreshProcessRounds = 9;
    private const double SecondsPerRound = 0.12;

    /// <summary>Long enough for the runtime to finish optimising what is called often.</summary>
    private const double WarmUpSeconds = 0.8;

    private static string[] RowNames => [.. Rows.Select(row => row.Name)];

    private static IEnumerable<(string Name, string Summary)> Rows =>
        [
            .. Workload.All.Select(row => (row.Name, row.Summary)),
            .. CommandRow.All.Select(row => (row.Name, row.Summary)),
        ];

    /// <summary>Runs <c>commits BEFORE AFTER [ROW…]</c> and returns the exit code.</summary>
    public static int Run(Bench bench, string[] arguments)
    {
        if (arguments is not [string before, string after, .. string[] wanted] || !wanted.All(IsKnown))
        {
            Console.Error.WriteLine(Usage());
            return 2;
        }

        string[] rows = [.. RowNames.Where(row => wanted.Length == 0 || wanted.Any(name => Selects(name, row)))];
        DirectoryInfo folder = Directory.CreateTempSubdirectory("ictus-commits-");
        try
        {
            return BuildAndRace(bench, Resolve(before), Resolve(after), rows, folder.FullName);
        }
        catch (Exception failure) when (failure is FailedException or MissingException)
        {
            Console.Error.WriteLine(failure.Message);
            return 1;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Usage() =>
        $"""
            dotnet run -c Release --project benchmarks -- commits BEFORE AFTER [ROW…]

            BEFORE and AFTER are commits, or "{WorkingTree}" for the working tree. With no ROW it runs them all.
            A ROW also selects those whose names start with it and a hyphen, so "detect" selects three.

            {string.Join('\n', Rows.Select(row => $"{row.Name, -22}{row.Summary}"))}
            """;

    private static bool IsKnown(string name) => RowNames.Any(row => Selects(name, row));

    private static bool Selects(string name, string row) =>
        row == name || row.StartsWith(name + "-", StringComparison.Ordinal);

    private static string? Resolve(string revision) => revision == WorkingTree ? null : Git.Resolve(revision);

    private static int BuildAndRace(Bench bench, string? before, string? after, string[] rows, string folder)
    {
        Console.Error.WriteLine("Building both sides and writing the inputs…");
        var files = new InputFiles(folder);
        InputWriter.Write(files, bench);
        if (rows.Contains("detect-day"))
        {
            RepeatedEdf.Write(files.DayEdf, hours: 24);
        }

        if (rows.Contains("detect-format-1"))
        {
            InputWriter.WriteFormat1Model(files);
        }

        var race = new CommitRace(
            bench,
            CommitBuild.Of(before, Path.Combine(folder, "before")),
            CommitBuild.Of(after, Path.Combine(folder, "after")),
            files
        );
        Console.WriteLine(Machine.Describe());
        bench.Table("Row", "Work", before ?? "Working tree", after ?? "Working tree", "Ratio", "Spread");
        int failures = rows.Count(row => !race.TryRace(row));
        bench.Note(
            "Ratio is the median over the rounds of the second side by the first: below 1 is faster or smaller."
        );
        bench.Note("Spread is the least and the greatest ratio of a round. Equal code can differ by a few per cent.");
        bench.Note("Detection runs in a fresh process on all cores. The other library rows are warmed up first.");
        bench.Note("Signals are decomposed one by one and by DecomposeAll, and each side's fastest way counts.");
        bench.EndTable();
        return failures > 0 ? 1 : 0;
    }

    /// <summary>The sides take turns to go first.</summary>
    private static Round[] Alternate(int count, Func<Measurement> measureBefore, Func<Measurement> measureAfter)
    {
        var rounds = new Round[count];
        for (int i = 0; i < count; i++)
        {
            // Arguments are evaluated in the order in which they are written.
            rounds[i] =
                i % 2 == 0
                    ? new Round(Before: measureBefore(), After: measureAfter())
                    : new Round(After: measureAfter(), Before: measureBefore());
        }

        return rounds;
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    private bool TryRace(string row)
    {
        try
        {
            Race(row);
            return true;
        }
        catch (Exception failure) when (failure is FailedException or IOException)
        {
            bench.Note($"FAILED {row}: {failure.Message}");
            return false;
        }
    }

    private void Race(string row)
    {
        if (CommandRow.All.FirstOrDefault(candidate => candidate.Name == row) is { } command)
        {
            Round[] runs = Alternate(FreshProcessRounds, () => Time(before, command), () => Time(after, command));
            ReportTime(row, command.Summary, runs);
            return;
        }

        Workload workload = Workload.All.Single(candidate => candidate.Name == row);
        if (!workload.NeedsFreshProcess)
        {
            ReportTime(row, workload.Summary, RaceWarm(workload));
            return;
        }

        Round[] rounds = Alternate(FreshProcessRounds, () => RunOnce(before, workload), () => RunOnce(after, workload));
        ReportTime(row, workload.Summary, rounds);
        Report(row, "Its peak memory", rounds, side => side.PeakBytes, bytes => $"{bytes / 1e6:F0} MB");
    }

    private Round[] RaceWarm(Workload workload)
    {
        using WorkerProcess first = before.Start(workload, files);
        using WorkerProcess second = after.Start(workload, files);
        first.Measure(WarmUpSeconds);
        second.Measure(WarmUpSeconds);
        return Alternate(Rounds, () => first.Measure(SecondsPerRound), () => second.Measure(SecondsPerRound));
    }

    private Measurement RunOnce(CommitBuild build, Workload workload)
    {
        using WorkerProcess worker = build.Start(workload, files);
        return worker.Measure(budgetSeconds: 0);
    }

    /// <summary>A command that is over in a moment is run again.</summary>
    private Measurement Time(CommitBuild build, CommandRow command) =>
        new(Clock.Best(() => build.RunCommand(command.Arguments(files)), budgetSeconds: 0.5, leastRuns: 1));

    private void ReportTime(string row, string work, Round[] rounds) =>
        Report(row, work, rounds, side => side.Seconds, Clock.Show);

    private void Report(
        string row,
        string work,
        Round[] rounds,
        Func<Measurement, double> value,
        Func<double, string> show
    )
    {
        double[] ratios = [.. rounds.Select(round => value(round.After) / value(round.Before))];
        bench.Row(
            row,
            work,
            show(Median(rounds.Select(round => value(round.Before)))),
            show(Median(rounds.Select(round => value(round.After)))),
            $"{Median(ratios):F2}",
            $"{ratios.Min():F2} to {ratios.Max():F2}"
        );
    }

    private readonly record struct Round(Measurement Before, Measurement After);
}
