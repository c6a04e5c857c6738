using System.Collections.Concurrent;

namespace Ictus.Native;

/// <summary>The jobs that have not been freed, by the numbers that callers know them by.</summary>
internal static class Jobs
{
    private static readonly ConcurrentDictionary<long, Job> ByNumber = new();
    private static long lastNumber;

    public static long Add()
    {
        long number = Interlocked.Increment(ref lastNumber);
        ByNumber[number] = new Job();
        return number;
    }

    public static Job? Find(long number) => ByNumber.TryGetValue(number, out Job? job) ? job : null;

    public static Job? Remove(long number) => ByNumber.TryRemove(number, out Job? job) ? job : null;

    /// <summary>The error for a recording, model or live detection whose job was freed.</summary>
    public static InputException Closed(string what) =>
        new(DiagnosticCodes.InvalidValue, null, $"The {what} has been closed.");
}
