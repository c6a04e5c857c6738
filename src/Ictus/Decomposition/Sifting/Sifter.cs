using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>
/// Sifts a batch of signals to their fastest intrinsic mode functions. A few are sifted side by side in
/// <see cref="SiftSlots{TLanes}"/>, and one that is done gives its slot to the next. No signal affects another.
/// </summary>
internal readonly unsafe ref struct Sifter
{
    /// <summary>The widest vector holds both envelopes of this many signals.</summary>
    public const int MaxSlots = 4;

    private const int MaxBatchSize = 32;
    private const int SamplesInCache = 1 << 14;

    /// <summary>Longer signals go alone, as each slot needs several times their memory.</summary>
    private const int MaxSharedLength = 1 << 16;

    private readonly SiftingDecomposer options;
    private readonly CancellationToken cancellation;
    private readonly int slotCount;
    private readonly int stride;
    private readonly Scratch rows;
    private readonly Scratch slotMemory;
    private readonly int[] lengths;

    /// <summary>Where the row of each signal starts, and then a spare row. Sifting exchanges them.</summary>
    private readonly int[] starts;

    /// <param name="options">When sifting stops.</param>
    /// <param name="count">The number of signals.</param>
    /// <param name="length">The most samples of a signal.</param>
    /// <param name="cancellation">It is looked at before each sift.</param>
    public Sifter(SiftingDecomposer options, int count, int length, CancellationToken cancellation)
    {
        this.options = options;
        this.cancellation = cancellation;
        slotCount = count == 1 ? 1 : MaxSlots;
        stride = ScratchRows.StrideFor(Envelopes.RowLength(length));
        rows = new Scratch(checked((count + 1) * stride));
        slotMemory = new Scratch(checked(slotCount * SiftSlots<LanesOne>.RowsPerSlot * stride));
        lengths = new int[count];
        starts = new int[count + 1];
        for (int row = 0; row < starts.Length; row++)
        {
            starts[row] = row * stride;
        }
    }

    /// <summary>A signal as it was loaded, and after sifting its mode: empty if it does not oscillate.</summary>
    public Span<double> this[int signal] => rows.Span.Slice(starts[signal], lengths[signal]);

    /// <summary>
    /// How many signals of a length make a good batch: enough to keep the slots full, and few enough for the cache.
    /// </summary>
    public static int BatchSize(int length) =>
        length > MaxSharedLength
            ? 1
            : Math.Clamp(SamplesInCache / MaxSlots / Math.Max(1, length) * MaxSlots, MaxSlots, MaxBatchSize);

    /// <summary>Gives a signal this length, and returns it to be filled with values whose peak is about 1.</summary>
    public Span<double> Load(int signal, int length)
    {
        lengths[signal] = length;
        return this[signal];
    }

    /// <summary>Makes a copy of <paramref name="samples"/> the signal.</summary>
    public void Load(int signal, ReadOnlySpan<double> samples) => samples.CopyTo(Load(signal, samples.Length));

    /// <summary>Makes copies of <paramref name="all"/> the signals.</summary>
    public void LoadAll(ReadOnlySpan<double[]> all)
    {
        for (int signal = 0; signal < all.Length; signal++)
        {
            Load(signal, all[signal]);
        }
    }

    /// <summary>Whether a signal has both a maximum and a minimum.</summary>
    public bool Oscillates(ReadOnlySpan<double> samples)
    {
        fixed (double* memory = slotMemory.Span)
        {
            var envelopes = new Envelopes(memory, stride);
            envelopes.FindKnots(samples);
            return envelopes.Oscillates;
        }
    }

    /// <summary>Replaces each signal by its mode, and tells whether any has one.</summary>
    public bool Sift()
    {
        if (Lanes512.IsSupported)
        {
            Sift<Lanes512>();
        }
        else if (LanesNative.IsSupported)
        {
            Sift<LanesNative>();
        }
        else
        {
            Sift<LanesOne>();
        }

        return lengths.AsSpan().ContainsAnyExcept(0);
    }

    /// <summary>Subtracts the mode of a signal, if it has one, from <paramref name="remainder"/>.</summary>
    public void SubtractFrom(Span<double> remainder, int signal) =>
        VectorOps.AddScaled(remainder[..lengths[signal]], -1, this[signal], remainder);

    /// <summary>As <see cref="SubtractFrom"/>, and what is left becomes the signal.</summary>
    public void LoadRest(int signal, Span<double> remainder) =>
        LaneLoop.For(0, lengths[signal], new Rest(remainder[..lengths[signal]], this[signal]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sift<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        fixed (double* signals = rows.Span)
        fixed (double* memory = slotMemory.Span)
        {
            double** rowOf = stackalloc double*[lengths.Length];
            var slots = new SiftSlots<TLanes>(options, slotCount, memory, stride, signals + starts[^1]);
            for (int signal = 0; signal < lengths.Length; signal++)
            {
                rowOf[signal] = signals + starts[signal];
                if (lengths[signal] > 0 && !slots.TryStart(rowOf + signal, lengths[signal]))
                {
                    lengths[signal] = 0;
                }

                bool isLast = signal == lengths.Length - 1;
                while (slots.AreFull || (isLast && !slots.AreEmpty))
                {
                    cancellation.ThrowIfCancellationRequested();
                    slots.SiftOnce();
                }
            }

            starts[^1] = (int)(slots.SpareRow - signals);
            for (int signal = 0; signal < lengths.Length; signal++)
            {
                starts[signal] = (int)(rowOf[signal] - signals);
            }
        }
    }

    public void Dispose()
    {
        rows.Dispose();
        slotMemory.Dispose();
    }

    /// <summary>Writes the remainder minus the mode over both.</summary>
    private readonly ref struct Rest(Span<double> remainder, Span<double> mode) : ILaneStep
    {
        private readonly Span<double> remainder = remainder;
        private readonly Span<double> mode = mode;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<TLanes>(int i)
            where TLanes : unmanaged, ILanes<TLanes>
        {
            TLanes rest = remainder.Load<TLanes>(i) - mode.Load<TLanes>(i);
            remainder.Store(i, rest);
            mode.Store(i, rest);
        }
    }
}
