using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Ictus;
using Ictus.Benchmarks;
using Ictus.Benchmarks.Commits;

var bench = new Bench();
switch (args)
{
    case ["--help" or "-h" or "--list"]:
        Console.WriteLine(
            """
            dotnet run -c Release --project benchmarks -- [NAME…]

            Prints Markdown tables. With no name it runs the races against peers; "all" runs every suite.
            "kernels [--filter GLOB]" runs the BenchmarkDotNet kernels.
            "commits BEFORE AFTER [ROW…]" races two commits; "commits" alone lists the rows.

            ICTUS_DATA      the folder that holds bonn/ (default: ../shared/data)
            ICTUS_LIBEEMD   libeemd as a shared library (default: the system's)
            ICTUS_VMD_CPP   VMD_cpp as a shared library; Races/CompiledVmdRace.cs says what it must export
            ICTUS_PYTHON    the Python whose path has the peers (default: python3)
            ICTUS_COMMAND   the ictus executable to time as a whole process (default: ictus on the PATH)

            """
        );
        Suite.All.ToList().ForEach(suite => Console.WriteLine($"{suite.Name, -16}{suite.Summary}"));
        return 0;

    case ["kernels", .. var options]:
        var config = DefaultConfig
            .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "kernels"));
        BenchmarkSwitcher
            .FromAssembly(typeof(Bench).Assembly)
            .Run(options.Length > 0 ? options : ["--filter", "*"], config);
        return 0;

    case ["commits", .. var arguments]:
        return CommitRace.Run(bench, arguments);

    case [Child.ProbeFlag, var name, var argument]:
        Console.WriteLine(string.Join(' ', Suite.All.Single(suite => suite.Name == name).Probe(bench, argument)));
        return 0;
}

if (args.FirstOrDefault(name => name != "all" && Suite.All.All(suite => suite.Name != name)) is { } unknown)
{
    Console.Error.WriteLine(Spelling.Unknown("suite", unknown, Suite.All.Select(suite => suite.Name)));
    return 2;
}

Console.WriteLine(Machine.Describe());
int failures = 0;
IEnumerable<Suite> named = Suite.All.Where(suite => args.Contains("all") || args.Contains(suite.Name));
foreach (Suite suite in args.Length == 0 ? Suite.All.OfType<Race>() : named)
{
    try
    {
        suite.Run(bench);
    }
    catch (MissingException missing)
    {
        bench.Note($"Skipped {suite.Name}: {missing.Message}");
    }
    catch (FailedException failure)
    {
        bench.Note($"FAILED {suite.Name}: {failure.Message}");
        failures++;
    }
}

bench.EndTable();
return failures > 0 ? 1 : 0;
