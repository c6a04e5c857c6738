using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Detection;

/// <summary>Measures a batch of windows, one in each vector lane. It has no state, so all channels share it.</summary>
internal abstract class BatchMeasures(RhythmSettings settings)
{
    public WindowSpectrum Spectrum { get; } = new(settings);

    /// <summary>The most windows of a batch.</summary>
    public abstract int Lanes { get; }

    /// <summary>
    /// The measures of <see cref="MeasureNames.All"/>, and then the spectrum that novelty is found in.
    /// </summary>
    public int RowLength => Scratch.WholeLines(MeasureCount + NoveltyMeasures.BinsOf(Spectrum));

    protected int MeasureCount { get; } = settings.Layout.MeasureCount;

    public static BatchMeasures OnWidestVectors(RhythmSettings settings)
    {
        if (Lanes512.IsSupported)
        {
            return new BatchMeasures<Lanes512>(settings);
        }

        return LanesNative.IsSupported
            ? new BatchMeasures<LanesNative>(settings)
            : new BatchMeasures<LanesOne>(settings);
    }

    /// <summary>
    /// Writes a row for each lane. The measures of novelty are left to <see cref="NoveltyMeasures"/>.
    /// </summary>
    public abstract void Measure(WindowBatch windows, EvolutionMeasures evolution, Span<double> rows);
}

/// <inheritdoc/>
internal sealed class BatchMeasures<T> : BatchMeasures
    where T : unmanaged, ILanes<T>
{
    private readonly BatchFft<T> fft;
    private readonly RhythmMeasures<T>[] rhythms;
    private readonly ShapeMeasures<T>[] shapes;
    private readonly int workLength;

    public BatchMeasures(RhythmSettings settings)
        : base(settings)
    {
        fft = BatchFft<T>.Of(Spectrum.Length);
        rhythms = [.. settings.RhythmGains.Select(gains => new RhythmMeasures<T>(Spectrum, gains))];

        // Once as recorded, and once whitened, so that slow waves do not hide a faster rhythm.
        shapes = [new(Spectrum, _ => 1), new(Spectrum, hz => 1e-3 + (hz * hz / (1 + (hz / 4))))];
        workLength = Math.Max(Scratch.WholeLines(fft.BufferLength), rhythms.Max(rhythm => rhythm.WorkLength));
    }

    public override int Lanes => T.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Measure(WindowBatch windows, EvolutionMeasures evolution, Span<double> rows)
    {
        using var spectra = new WindowSpectra<T>(Spectrum.Bins, workLength);
        using var measured = new Scratch(RowLength * T.Count);
        Span<T> all = measured.Span.AsLanes<T>();

        T logTotalPower = Logarithm.Of(Spectrum.Transform(windows, fft, spectra));
        all[0] = logTotalPower;
        Span<T> values = all[1..];
        foreach (RhythmMeasures<T> rhythm in rhythms)
        {
            rhythm.Measure(spectra, logTotalPower, values);
            values = values[MeasureNames.OfRhythm.Length..];
        }

        foreach (ShapeMeasures<T> shape in shapes)
        {
            shape.Measure(spectra, values);
            values = values[MeasureNames.OfShape.Length..];
        }

        evolution.Measure(spectra, windows.Count, values);
        NoveltyMeasures.LogSpectrum(spectra.Power, all.Slice(MeasureCount, NoveltyMeasures.BinsOf(Spectrum)));
        BatchLayout.LanesToRows(all, rows);
    }
}
