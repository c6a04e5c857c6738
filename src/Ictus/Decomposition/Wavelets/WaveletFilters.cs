using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>
/// The low-pass and high-pass filter of an orthogonal wavelet, and one level of the transform in each direction.
/// </summary>
internal sealed class WaveletFilters
{
    public const string Choices = "haar, db1 to db38, sym2 to sym20 or coif1 to coif17";

    private static readonly ConcurrentDictionary<string, WaveletFilters> ByName = new(StringComparer.OrdinalIgnoreCase);

    private readonly double[] low;
    private readonly double[] high;
    private readonly double lowSum;

    private WaveletFilters(ReadOnlySpan<double> scaling)
    {
        low = scaling.ToArray();
        high = [.. low.Select((_, t) => t % 2 == 0 ? low[^(t + 1)] : -low[^(t + 1)])];
        lowSum = low.Sum();
    }

    /// <summary>The number of taps, which is even.</summary>
    public int Length => low.Length;

    /// <summary>The scaling filter.</summary>
    public ReadOnlySpan<double> Low => low;

    public static WaveletFilters Named(string name) => ByName.GetOrAdd(name ?? "", Parse);

    /// <summary>
    /// How many approximations, and how many details, a level makes of <paramref name="length"/> values.
    /// </summary>
    public int CoefficientCount(int length) => (length + Length - 1) / 2;

    /// <summary>
    /// Filters the mirrored values and keeps every second result. The approximation may overwrite the values.
    /// </summary>
    public void Analyse(ReadOnlySpan<double> values, Span<double> approximation, Span<double> detail)
    {
        // With even and odd samples split, the values under a tap are neighbours in memory.
        int count = CoefficientCount(values.Length);
        int margin = (Length / 2) - 1;
        using var scratch = new Scratch(2 * (count + margin));
        Span<double> even = scratch.Span[..(count + margin)];
        Span<double> odd = scratch.Span[(count + margin)..];
        Interleaving.Split(values, even[margin..], odd[margin..]);
        MirrorInto(values, even[..margin], odd[..margin], -2 * margin);
        int inside = margin + (values.Length / 2);
        MirrorInto(values, even[inside..], odd[inside..], values.Length / 2 * 2);
        LaneLoop.For(0, count, new Analysis(this, even, odd, values[0], approximation[..count], detail[..count]));
    }

    /// <summary>
    /// Fills <paramref name="values"/> with what one half of a level's coefficients adds to the level before.
    /// </summary>
    public void Synthesise(ReadOnlySpan<double> coefficients, bool areDetails, Span<double> values)
    {
        double[] taps = areDetails ? high : low;
        coefficients = coefficients[..CoefficientCount(values.Length)];
        LaneLoop.For(0, values.Length / 2, new Synthesis(taps, coefficients, values));
        if (values.Length % 2 == 1)
        {
            Span<double> lastPair = stackalloc double[2];
            new Synthesis(taps, coefficients[(values.Length / 2)..], lastPair).At<LanesOne>(0);
            values[^1] = lastPair[0];
        }
    }

    /// <summary>
    /// What the coefficients of one node of the tree add to a signal of <paramref name="length"/> samples.
    /// </summary>
    /// <param name="coefficients">The node.</param>
    /// <param name="level">Its level, from 1.</param>
    /// <param name="detailLevels">Bit k − 1 is set if the way to the node takes the details at level k.</param>
    /// <param name="length">The signal's length.</param>
    public double[] Rebuild(ReadOnlySpan<double> coefficients, int level, int detailLevels, int length)
    {
        Span<int> counts = stackalloc int[level];
        counts[0] = length;
        for (int k = 1; k < level; k++)
        {
            counts[k] = CoefficientCount(counts[k - 1]);
        }

        double[] mode = GC.AllocateUninitializedArray<double>(length);
        int longest = Math.Max(CoefficientCount(length), Length);
        using var scratch = new Scratch(2 * longest);
        scoped ReadOnlySpan<double> coarser = coefficients;
        for (int to = level - 1; to >= 0; to--)
        {
            // The two halves of the scratch take turns, and the last step writes into the mode.
            Span<double> finer = to == 0 ? mode : scratch.Span.Slice(to % 2 * longest, counts[to]);
            Synthesise(coarser, areDetails: (detailLevels & (1 << to)) != 0, finer);
            coarser = finer;
        }

        return mode;
    }

    /// <summary>Warns if the deepest levels hold nothing that is free of the mirrored ends.</summary>
    public void WarnOfEnds(int length, int levels, string wavelet, RunOptions run)
    {
        int unaffectedLevels = int.Log2(length / (Length - 1));
        if (levels > unaffectedLevels)
        {
            run.Warn(
                DiagnosticCodes.TooManyLevels,
                null,
                $"{length} samples are few for {levels} levels of {wavelet}: "
                    + $"from level {unaffectedLevels + 1} on, every coefficient depends on the mirrored ends."
            );
        }
    }

    private static WaveletFilters Parse(string name)
    {
        string family = name.TrimEnd(['0', '1', '2', '3', '4', '5', '6', '7', '8', '9']);
        bool hasOrder = int.TryParse(name.AsSpan(family.Length), CultureInfo.InvariantCulture, out int number);
        int order = hasOrder && name[family.Length] != '0' ? number : 0;
        ReadOnlySpan<double> scaling = family.ToUpperInvariant() switch
        {
            "HAAR" when family == name => DaubechiesTaps.Of(1),
            "DB" => DaubechiesTaps.Of(order),
            "SYM" => SymletTaps.Of(order),
            "COIF" => CoifletTaps.Of(order),
            _ => [],
        };
        if (scaling.IsEmpty)
        {
            throw Unknown(name, family, order);
        }

        return new WaveletFilters(scaling);
    }

    private static void MirrorInto(ReadOnlySpan<double> values, Span<double> even, Span<double> odd, int firstIndex)
    {
        int period = 2 * values.Length;
        for (int i = 0; i < 2 * even.Length; i++)
        {
            int index = (((firstIndex + i) % period) + period) % period;
            Span<double> half = i % 2 == 0 ? even : odd;
            half[i / 2] = values[Math.Min(index, period - 1 - index)];
        }
    }

    private static OptionException Unknown(string name, string family, int order)
    {
        string? nearest = Spelling.Nearest(family, order > 0 ? ["db", "sym", "coif"] : ["haar"]);
        string hint =
            nearest is null || nearest.Equals(family, StringComparison.OrdinalIgnoreCase)
                ? ""
                : $" Did you mean \"{nearest}{name[family.Length..]}\"?";
        return new OptionException(
            DiagnosticCodes.UnknownName,
            "wavelet",
            $"Unknown wavelet \"{name}\".{hint} Choose {Choices}."
        );
    }

    // Filtering the differences from a baseline leaves a flat signal with no details at all, rather than with rounding
    // noise.
    private readonly ref struct Analysis(
        WaveletFilters filters,
        ReadOnlySpan<double> even,
        ReadOnlySpan<double> odd,
        double baseline,
        Span<double> approximation,
        Span<double> detail
    ) : ILaneStep
    {
        private readonly ReadOnlySpan<double> low = filters.low;
        private readonly ReadOnlySpan<double> high = filters.high;
        private readonly ReadOnlySpan<double> even = even;
        private readonly ReadOnlySpan<double> odd = odd;
        private readonly Span<double> approximation = approximation;
        private readonly Span<double> detail = detail;
        private readonly double filteredBaseline = baseline * filters.lowSum;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int i)
            where T : unmanaged, ILanes<T>
        {
            T from = T.Broadcast(baseline);
            T lowEven = T.Broadcast(filteredBaseline);
            T lowOdd = default;
            T highEven = default;
            T highOdd = default;
            for (nint tap = 0, at = i, taps = low.Length; tap < taps; tap += 2, at++)
            {
                T a = even.Load<T>(at) - from;
                T b = odd.Load<T>(at) - from;
                lowEven = T.MultiplyAdd(a, low.Broadcast<T>(tap), lowEven);
                lowOdd = T.MultiplyAdd(b, low.Broadcast<T>(tap + 1), lowOdd);
                highEven = T.MultiplyAdd(a, high.Broadcast<T>(tap), highEven);
                highOdd = T.MultiplyAdd(b, high.Broadcast<T>(tap + 1), highOdd);
            }

            approximation.Store(i, lowEven + lowOdd);
            detail.Store(i, highEven + highOdd);
        }
    }

    private readonly ref struct Synthesis(
        ReadOnlySpan<double> taps,
        ReadOnlySpan<double> coefficients,
        Span<double> values
    ) : ILaneStep
    {
        private readonly ReadOnlySpan<double> taps = taps;
        private readonly ReadOnlySpan<double> coefficients = coefficients;
        private readonly Span<double> values = values;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int i)
            where T : unmanaged, ILanes<T>
        {
            T even = default;
            T odd = default;
            for (nint tap = taps.Length - 2, at = i; tap >= 0; tap -= 2, at++)
            {
                T coefficient = coefficients.Load<T>(at);
                even = T.MultiplyAdd(coefficient, taps.Broadcast<T>(tap), even);
                odd = T.MultiplyAdd(coefficient, taps.Broadcast<T>(tap + 1), odd);
            }

            values.StoreInterleaved(2 * i, even, odd);
        }
    }
}
