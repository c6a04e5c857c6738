using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Ictus.Benchmarks;

/// <summary>Runs other processes to their end.</summary>
internal static class Child
{
    public const string ProbeFlag = "--probe";

    /// <summary>The exit code by which a driver says that its peer is not installed.</summary>
    private const int PeerMissing = 77;

    /// <summary>Runs the ictus command and returns its standard output.</summary>
    public static string Ictus(params string[] arguments) =>
        Run(
            Environment.GetEnvironmentVariable("ICTUS_COMMAND") ?? "ictus",
            arguments,
            "Set ICTUS_COMMAND to the ictus executable."
        );

    /// <summary>Calls <see cref="Suite.Probe"/> in a fresh process with the given environment variables.</summary>
    public static double[] Probe(Suite suite, string argument, params (string Name, string Value)[] environment)
    {
        string self = Environment.ProcessPath!;
        string[] assembly = Path.GetFileNameWithoutExtension(self) == "dotnet" ? [typeof(Child).Assembly.Location] : [];
        return
        [
            .. Run(self, [.. assembly, ProbeFlag, suite.Name, argument], "", environment)
                .Split(' ')
                .Select(number => double.Parse(number, CultureInfo.InvariantCulture)),
        ];
    }

    /// <summary>
    /// Returns the standard output of a program, or skips the suite with <paramref name="adviceIfMissing"/>.
    /// </summary>
    public static string Run(
        string program,
        IEnumerable<string> arguments,
        string adviceIfMissing,
        params (string Name, string Value)[] environment
    )
    {
        using var process = new Process
        {
            StartInfo = new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true },
        };
        foreach ((string name, string value) in environment)
        {
            process.StartInfo.Environment[name] = value;
        }

        try
        {
            process.Start();
        }
        catch (Win32Exception)
        {
            throw new MissingException($"{program} could not be started. {adviceIfMissing}");
        }

        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode switch
        {
            0 => output,
            PeerMissing => throw new MissingException(output.Trim()),
            _ => throw new FailedException(
                $"{program} exited with {process.ExitCode}: {(errors.Result + output).Trim()}"
            ),
        };
    }
}
