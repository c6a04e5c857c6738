using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>Signals that are being sifted side by side, so that their splines can share the vector lanes.</summary>
internal unsafe ref struct SiftSlots<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public const int RowsPerSlot = Envelopes.Rows + SplineSolver.Rows;

    private const int MaxSifts = 50;
    private const int SNumber = 4;
    private const double SdThreshold = 0.2;

    private readonly int capacity;
    private readonly int maxSifts;

    /// <summary>Null if the number of sifts is fixed.</summary>
    private readonly SiftStop? rule;

    /// <summary>The solver's rows.</summary>
    private readonly double* workingMemory;

    /// <summary>A sift writes its result here, and the row that it has read becomes the spare one.</summary>
    private double* spareRow;

    /// <summary>Those in use come first.</summary>
    private Slots slots;
    private int count;

    /// <param name="options">When sifting stops.</param>
    /// <param name="capacity">The number of slots: 1 or <see cref="Sifter.MaxSlots"/>.</param>
    /// <param name="memory"><see cref="RowsPerSlot"/> rows for each slot, which must not move.</param>
    /// <param name="stride">From one row to the next: at least <see cref="Envelopes.RowLength"/>.</param>
    /// <param name="spareRow">A row like those of the signals.</param>
    public SiftSlots(SiftingDecomposer options, int capacity, double* memory, int stride, double* spareRow)
    {
        this.spareRow = spareRow;
        this.capacity = capacity;
        maxSifts = options.Sifts ?? MaxSifts;
        rule = options.Sifts is null ? options.Stop : null;
        for (int s = 0; s < capacity; s++)
        {
            slots[s].Envelopes = new Envelopes(memory, stride);
            memory += (nint)Envelopes.Rows * stride;
        }

        workingMemory = memory;
    }

    public readonly double* SpareRow => spareRow;

    public readonly bool AreFull => count == capacity;

    public readonly bool AreEmpty => count == 0;

    /// <summary>Gives a free slot to a signal; false if it does not oscillate.</summary>
    /// <param name="row">Where the signal is. Each sift moves it to another row, and notes that here.</param>
    /// <param name="length">Its number of samples.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryStart(double** row, int length)
    {
        ref Slot slot = ref slots[count];
        slot = new Slot
        {
            Envelopes = slot.Envelopes,
            Row = row,
            Length = length,
        };
        slot.Envelopes.FindKnots(slot.Signal);
        if (!slot.Envelopes.Oscillates)
        {
            return false;
        }

        count++;
        ApplySNumberRule(ref slot);
        return true;
    }

    /// <summary>Sifts each signal once, and frees the slots of those that are done.</summary>
    /// <remarks>
    /// Each step is taken in all slots before the next. The processor then overlaps them, and does not wait for values
    /// that it has only just stored.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SiftOnce()
    {
        Span<Slot> busy = slots[..count];
        FitEnvelopes();
        foreach (ref Slot slot in busy)
        {
            SubtractMean(ref slot);
            if (!slot.IsDone)
            {
                slot.Envelopes.FindKnots(slot.Signal);
            }
        }

        for (int s = 0; s < count; s++)
        {
            ApplySNumberRule(ref busy[s]);
        }

        for (int s = count - 1; s >= 0; s--)
        {
            if (busy[s].IsDone)
            {
                count--;
                Slot done = busy[s];
                busy[s] = busy[count];
                busy[count] = done;
            }
        }
    }

    private static bool MeetsSdCriterion(ReadOnlySpan<double> before, ReadOnlySpan<double> after) =>
        TensorPrimitives.Distance(before, after) < Math.Sqrt(SdThreshold) * TensorPrimitives.Norm(before);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void FitEnvelopes()
    {
        Span<Slot> busy = slots[..count];
        foreach (ref Slot slot in busy)
        {
            slot.Envelopes.ExtrapolateEnds();
        }

        SplinePair** splines = stackalloc SplinePair*[Sifter.MaxSlots];
        for (int s = 0; s < busy.Length; s++)
        {
            splines[s] = (SplinePair*)Unsafe.AsPointer(ref busy[s].Envelopes.Splines);
            splines[s]->ComputeChordSlopes<TLanes>();
        }

        SplineSolver.FindMoments<TLanes>(splines, busy.Length, workingMemory);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SubtractMean(ref Slot slot)
    {
        slot.Sifts++;
        slot.IsDone = slot.Sifts == maxSifts;
        double* before = *slot.Row;
        *slot.Row = spareRow;
        spareRow = before;
        slot.Envelopes.SubtractMean<TLanes>(before, *slot.Row);
        if (rule == SiftStop.Sd)
        {
            slot.IsDone |= MeetsSdCriterion(new Span<double>(before, slot.Length), slot.Signal);
        }
    }

    /// <summary>Sifting stops when the counts differ by at most one and have not changed for S sifts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void ApplySNumberRule(ref Slot slot)
    {
        if (rule != SiftStop.SNumber || slot.IsDone)
        {
            return;
        }

        // The counts change at random, so nothing here branches on them.
        int extrema = slot.Envelopes.Extrema.Count;
        int crossings = slot.Envelopes.CountZeroCrossings<TLanes>();
        bool isUnchanged = (extrema == slot.Extrema) & (crossings == slot.Crossings);
        slot.SiftsUnchanged = (slot.SiftsUnchanged + 1) * Convert.ToInt32(isUnchanged);
        slot.Extrema = extrema;
        slot.Crossings = crossings;
        slot.IsDone = (slot.SiftsUnchanged >= SNumber) & (extrema - crossings <= 1) & (crossings - extrema <= 1);
    }

    private struct Slot
    {
        public Envelopes Envelopes;

        /// <summary>Says where the signal is.</summary>
        public double** Row;
        public int Length;
        public int Sifts;
        public bool IsDone;

        // The counts after the last sift, and for how many sifts they have stayed the same.
        public int Extrema;
        public int Crossings;
        public int SiftsUnchanged;

        public readonly Span<double> Signal
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => new(*Row, Length);
        }
    }

    [InlineArray(Sifter.MaxSlots)]
    private struct Slots
    {
        private Slot first;
    }
}
