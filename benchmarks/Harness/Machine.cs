using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ictus.Benchmarks;

internal static class Machine
{
    private const string CpuInfo = "/proc/cpuinfo";

    /// <summary>The width of the vectors that the library uses in this process; 0 without any.</summary>
    public static int VectorBits
    {
        get
        {
            if (Vector512.IsHardwareAccelerated)
            {
                return 512;
            }

            if (Vector256.IsHardwareAccelerated)
            {
                return 256;
            }

            return Vector128.IsHardwareAccelerated ? 128 : 0;
        }
    }

    public static string Describe()
    {
        string? model = File.Exists(CpuInfo)
            ? File.ReadLines(CpuInfo)
                .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
                ?.Split(':', 2)[1]
                .Trim()
            : Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER");
        model ??= RuntimeInformation.ProcessArchitecture.ToString();
        return $"{model}, {Environment.ProcessorCount} cores, {VectorBits}-bit vectors; "
            + $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}.";
    }
}
