using System.Runtime.InteropServices;

namespace Ictus.Native;

/// <summary>The functions of ictus.h. An exception that left one of them would end the caller's process.</summary>
internal static unsafe class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "ictus_new")]
    public static long New()
    {
        try
        {
            return Jobs.Add();
        }
        catch (OutOfMemoryException)
        {
            return 0;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "ictus_set_reader")]
    public static void SetReader(long job, nint reader, nint context) => Jobs.Find(job)?.SetReader(reader, context);

    [UnmanagedCallersOnly(EntryPoint = "ictus_run")]
    public static int Run(long job, byte* request, double* samples, long count)
    {
        try
        {
            ReadOnlySpan<byte> text = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(request);
            return (int)(Jobs.Find(job)?.Run(text, new Numbers(samples, count)) ?? Status.OptionError);
        }
        catch (Exception exception)
        {
            return (int)(exception.GetBaseException() is OutOfMemoryException ? Status.NoMemory : Status.Failed);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "ictus_answer")]
    public static nint Answer(long job) => Jobs.Find(job)?.Answer ?? 0;

    [UnmanagedCallersOnly(EntryPoint = "ictus_array")]
    public static double* Array(long job, byte* name, long* count)
    {
        ReadOnlySpan<byte> text = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(name);
        Numbers array = Jobs.Find(job)?.FindArray(text) ?? default;
        if (count is not null)
        {
            *count = array.Count;
        }

        return array.First;
    }

    [UnmanagedCallersOnly(EntryPoint = "ictus_free")]
    public static void Free(long job)
    {
        try
        {
            Jobs.Remove(job)?.Dispose();
        }
        catch (Exception)
        {
            // Nothing that was only read can be lost by failing to close it.
        }
    }
}
