using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>
/// The smallest automaton that reads every stretch of a sequence of zeros and ones (Blumer et al. 1985). It is built in
/// linear time, and tells where each stretch first occurs.
/// </summary>
internal ref struct SuffixAutomaton
{
    /// <summary>The state of the empty stretch.</summary>
    public const int Start = 1;

    private const int None = 0;

    private readonly Rented<State> memory;
    private readonly Span<State> states;
    private int newest = Start;
    private int whole = Start;

    public SuffixAutomaton(int capacity)
    {
        memory = new Rented<State>((2 * capacity) + 2);
        states = memory.Span;
        states[Start] = default;
    }

    /// <summary>The state that one more symbol leads to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Next(int state, int symbol) => states[state].Next[symbol];

    /// <summary>The index at which the stretches of a state end for the first time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int FirstEnd(int state) => states[state].FirstEnd;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(int symbol)
    {
        int suffix = whole;
        int index = states[whole].Longest;
        newest++;
        whole = newest;
        states[whole] = new State
        {
            Longest = index + 1,
            FirstEnd = index,
            Link = Start,
        };
        while (suffix != None && Next(suffix, symbol) == None)
        {
            states[suffix].Next[symbol] = whole;
            suffix = states[suffix].Link;
        }

        if (suffix == None)
        {
            return;
        }

        int seen = Next(suffix, symbol);
        if (states[seen].Longest == states[suffix].Longest + 1)
        {
            states[whole].Link = seen;
            return;
        }

        // Only the shorter stretches of that state end here too, so they move to a copy of it.
        newest++;
        states[newest] = states[seen] with { Longest = states[suffix].Longest + 1 };
        states[seen].Link = newest;
        states[whole].Link = newest;
        while (suffix != None && Next(suffix, symbol) == seen)
        {
            states[suffix].Next[symbol] = newest;
            suffix = states[suffix].Link;
        }
    }

    public readonly void Dispose() => memory.Dispose();

    /// <summary>The stretches that end at the same indices.</summary>
    private struct State
    {
        public Transitions Next;

        /// <summary>The state of the longest suffix that ends at more indices.</summary>
        public int Link;

        public int Longest;
        public int FirstEnd;
    }

    [InlineArray(2)]
    private struct Transitions
    {
        private int first;
    }
}
