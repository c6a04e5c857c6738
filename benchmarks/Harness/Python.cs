using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>
/// What a driver reports: its peer's name and version, the seconds that the work took, and the results, flattened.
/// </summary>
internal sealed record PeerResult(string Peer, double Seconds, double[] Values);

/// <summary>Runs a script of drivers/, which calls a peer that is installed for Python, on one thread.</summary>
internal static class Python
{
    private static readonly (string, string)[] OneThread =
    [
        ("OMP_NUM_THREADS", "1"),
        ("OPENBLAS_NUM_THREADS", "1"),
        ("MKL_NUM_THREADS", "1"),
        ("NUMBA_NUM_THREADS", "1"),
    ];

    public static PeerResult Run(string driver, IEnumerable<Signal> signals, params string[] arguments) =>
        Run(driver, [.. signals.Select(signal => signal.Samples.ToArray())], arguments);

    /// <summary>
    /// The driver sees <paramref name="rows"/> as <c>harness.rows()</c> and <paramref name="arguments"/> as
    /// <c>harness.arguments</c>.
    /// </summary>
    public static PeerResult Run(string driver, double[][] rows, params string[] arguments)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("ictus-bench-");
        try
        {
            File.WriteAllBytes(
                Path.Combine(folder.FullName, "rows"),
                MemoryMarshal.AsBytes<double>([.. rows.SelectMany(row => row)])
            );
            Child.Run(
                Environment.GetEnvironmentVariable("ICTUS_PYTHON") ?? "python3",
                [
                    Path.Combine(AppContext.BaseDirectory, "drivers", driver),
                    folder.FullName,
                    $"{rows.Length}",
                    .. arguments,
                ],
                "Set ICTUS_PYTHON to a Python that has the peers.",
                OneThread
            );
            JsonNode report = JsonNode.Parse(File.ReadAllText(Path.Combine(folder.FullName, "report")))!;
            return new(
                (string)report["peer"]!,
                (double)report["seconds"]!,
                MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(Path.Combine(folder.FullName, "values"))).ToArray()
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
