namespace Ictus.Benchmarks.Commits;

/// <summary>One side of a race: the command of a commit, and a <see cref="Worker"/> on its library.</summary>
internal sealed class CommitBuild
{
    private const string WorkerProject = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <OutputType>Exe</OutputType>
            <TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
            <Nullable>enable</Nullable>
          </PropertyGroup>
          <ItemGroup>
            <Reference Include="../bin/Ictus.dll" Private="false" />
          </ItemGroup>
        </Project>
        """;

    private const string WorkerProgram = "Ictus.Benchmarks.Commits.Worker.Serve(args[0], args[1]);";

    private readonly string folder;

    private CommitBuild(string folder) => this.folder = folder;

    private string Binaries => Path.Combine(folder, "bin");

    /// <summary>Builds <paramref name="commit"/>, or the working tree if it is null, in a new folder.</summary>
    public static CommitBuild Of(string? commit, string folder)
    {
        string source = Path.Combine(folder, "source");
        if (commit is null)
        {
            Git.ExportWorkingTree(source);
        }
        else
        {
            Git.ExportCommit(commit, source);
        }

        var build = new CommitBuild(folder);
        build.Compile(Path.Combine(source, "src", "Ictus.Cli"));
        build.Compile(build.WriteWorkerProject());
        return build;
    }

    /// <summary>Starts a worker with the runtime settings and the dependencies of this commit's command.</summary>
    public WorkerProcess Start(Workload workload, InputFiles files) =>
        new([
            "exec",
            "--runtimeconfig",
            Path.Combine(Binaries, "Ictus.Cli.runtimeconfig.json"),
            "--depsfile",
            Path.Combine(Binaries, "Ictus.Cli.deps.json"),
            Path.Combine(Binaries, "Worker.dll"),
            workload.Name,
            files.Folder,
        ]);

    public void RunCommand(params string[] arguments) =>
        Dotnet([Path.Combine(Binaries, "Ictus.Cli.dll"), .. arguments]);

    private static void Dotnet(string[] arguments) => Child.Run("dotnet", arguments, "Put dotnet on the PATH.");

    private void Compile(string project) =>
        Dotnet([
            "build",
            project,
            "-c",
            "Release",
            "-o",
            Binaries,
            "-v:q",
            "-nodeReuse:false",
            "-p:RunAnalyzers=false",
        ]);

    private string WriteWorkerProject()
    {
        string project = Directory.CreateDirectory(Path.Combine(folder, "worker")).FullName;
        File.WriteAllText(Path.Combine(project, "Worker.csproj"), WorkerProject);
        File.WriteAllText(Path.Combine(project, "Program.cs"), WorkerProgram);
        foreach (string file in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Commits", "Worker")))
        {
            File.Copy(file, Path.Combine(project, Path.GetFileName(file)));
        }

        return project;
    }
}
