using System.Runtime.InteropServices;

namespace Ictus;

/// <summary>
/// Arrays for samples that are about to be filled. Taking fresh memory from the system 4 KiB at a time costs several
/// times as much as decoding a file into it, and many Linux systems give pages of 2 MiB only on request.
/// </summary>
internal static unsafe partial class LargeArray
{
    private const int HugePageAdvice = 14;
    private const int MinSamples = (4 << 20) / sizeof(double);

    public static double[] Uninitialized(int length)
    {
        double[] samples = GC.AllocateUninitializedArray<double>(length);
        fixed (double* first = samples)
        {
            AskForHugePages(first, length);
        }

        return samples;
    }

    /// <summary>Does nothing for a small array. If the system refuses, the array works with small pages.</summary>
    public static void AskForHugePages(double* first, long length)
    {
        if (length >= MinSamples && OperatingSystem.IsLinux())
        {
            nuint offset = (nuint)first % (nuint)Environment.SystemPageSize;
            _ = Advise((nuint)first - offset, offset + ((nuint)length * sizeof(double)), HugePageAdvice);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int Advise(nuint start, nuint bytes, int advice);
}
