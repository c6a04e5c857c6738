using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ictus.Dsp;

// The ways of AddTo for short pieces. They go over the samples, and give each lane the coefficients of its piece.
internal readonly unsafe partial struct PiecewiseCubic
{
    /// <summary>A bit for each sample from that of the marks on, set if it is the last of its piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EndsAt(byte* marks) => Unsafe.ReadUnaligned<ulong>(marks) >> 1;

    /// <summary>Reads the coefficients anew for each vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddByVectors<TLanes>(
        double* source,
        double* destination,
        byte* marks,
        nint length,
        LaneRuns<TLanes> runs
    )
        where TLanes : unmanaged, ILanes<TLanes>
    {
        // The fields of a local copy can stay in registers.
        PiecewiseCubic curve = this;
        TLanes step = TLanes.Broadcast(TLanes.Count);
        TLanes time = TLanes.Indices;
        nint j = 0;
        for (double* end = source + length; source < end; marks++)
        {
            ulong ends = EndsAt(marks);
            for (int part = 0; part < 8 / TLanes.Count; part++)
            {
                curve.AddVector(j, time, runs.Order(ends), source, destination);
                j += LaneRuns<TLanes>.CountEnds(ends, vectors: 1);
                ends >>= TLanes.Count;
                time += step;
                source += TLanes.Count;
                destination += TLanes.Count;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddVector<TLanes>(nint j, TLanes time, TLanes order, double* source, double* destination)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        TLanes t = time - LaneRuns<TLanes>.Spread(origins + j, order);
        var cubics = new Cubics<TLanes>(
            LaneRuns<TLanes>.Spread(a + j, order),
            LaneRuns<TLanes>.Spread(b + j, order),
            LaneRuns<TLanes>.Spread(c + j, order),
            LaneRuns<TLanes>.Spread(d + j, order)
        );
        cubics.Add(t, source, destination, 0, 0);
    }

    /// <summary>
    /// Reads the coefficients once for a group of vectors, which seldom holds more than eight pieces. Where it does,
    /// only its first vector is done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddByGroups<TGroup>(
        double* source,
        double* destination,
        byte* marks,
        nint length,
        LaneRuns<Lanes512> runs
    )
        where TGroup : struct, IUnrolling
    {
        PiecewiseCubic curve = this;
        Lanes512 step = Lanes512.Broadcast(Lanes512.Count);
        Lanes512 time = Lanes512.Indices;
        nint j = 0;
        for (double* end = source + length; source < end; )
        {
            ulong ends = EndsAt(marks);
            EightPieces near = curve.EightFrom(j);
            near.Add(time, runs.OrderInGroup(ends, 0), source, destination, 0);
            time += step;
            nint endsInGroup = LaneRuns<Lanes512>.CountEnds(ends, TGroup.Steps);
            if (endsInGroup >= Lanes512.Count)
            {
                j += LaneRuns<Lanes512>.CountEnds(ends, vectors: 1);
                marks++;
                source += Lanes512.Count;
                destination += Lanes512.Count;
                continue;
            }

            near.Add(time, runs.OrderInGroup(ends, 1), source, destination, 1);
            time += step;
            if (TGroup.Steps == 4)
            {
                near.Add(time, runs.OrderInGroup(ends, 2), source, destination, 2);
                time += step;
                near.Add(time, runs.OrderInGroup(ends, 3), source, destination, 3);
                time += step;
            }

            j += endsInGroup;
            marks += TGroup.Steps;
            source += TGroup.Steps * Lanes512.Count;
            destination += TGroup.Steps * Lanes512.Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EightPieces EightFrom(nint j) =>
        new(
            Vector512.Load(origins + j),
            Vector512.Load(a + j),
            Vector512.Load(b + j),
            Vector512.Load(c + j),
            Vector512.Load(d + j)
        );

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct EightPieces(
        Vector512<double> origins,
        Vector512<double> a,
        Vector512<double> b,
        Vector512<double> c,
        Vector512<double> d
    )
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Lanes512 time, Vector512<long> order, double* source, double* destination, int vectors)
        {
            Lanes512 t = time - Spread(origins, order);
            var cubics = new Cubics<Lanes512>(Spread(a, order), Spread(b, order), Spread(c, order), Spread(d, order));
            cubics.Add(t, source, destination, 0, vectors);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Lanes512 Spread(Vector512<double> values, Vector512<long> order) =>
            new(Vector512.ShuffleNative(values, order));
    }
}
