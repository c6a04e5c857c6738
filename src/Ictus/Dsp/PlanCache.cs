using System.Collections.Concurrent;

namespace Ictus.Dsp;

/// <summary>Tables that depend only on a length or on options. A plan is immutable, so threads share it.</summary>
internal interface IPlan
{
    /// <summary>About how much memory it keeps alive.</summary>
    long Bytes { get; }
}

/// <summary>
/// Keeps plans for reuse. It is emptied when they pass the budget, so many lengths cannot fill the memory.
/// </summary>
internal sealed class PlanCache<TKey, TPlan>(Func<TKey, TPlan> make, long budgetBytes = 32 << 20)
    where TKey : notnull
    where TPlan : class, IPlan
{
    private const int EntryOverheadBytes = 512;

    private readonly ConcurrentDictionary<TKey, TPlan> plans = new();
    private readonly Lock gate = new();
    private long heldBytes;

    public TPlan this[TKey key] => plans.TryGetValue(key, out TPlan? plan) ? plan : Add(key, make(key));

    private TPlan Add(TKey key, TPlan plan)
    {
        long bytes = plan.Bytes + EntryOverheadBytes;
        if (bytes > budgetBytes)
        {
            return plan;
        }

        lock (gate)
        {
            heldBytes += bytes;
            if (heldBytes > budgetBytes)
            {
                plans.Clear();
                heldBytes = bytes;
            }

            return plans.GetOrAdd(key, plan);
        }
    }
}
