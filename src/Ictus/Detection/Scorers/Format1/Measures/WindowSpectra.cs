using Ictus.Dsp;

namespace Ictus.Detection;

/// <summary>The spectra of a batch of windows, one in each lane, and working memory for their measures.</summary>
internal readonly ref struct WindowSpectra<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Scratch scratch;

    public WindowSpectra(int bins, int workLength)
    {
        scratch = new Scratch(T.Count * ((3 * bins) + (2 * workLength)));
        Span<T> all = scratch.Span.AsLanes<T>();
        Bins = all[..(2 * bins)].AsComplex();
        Power = all.Slice(2 * bins, bins);
        Work = all.Slice(3 * bins, workLength);
        Spare = all.Slice((3 * bins) + workLength, workLength);
    }

    public Span<ComplexLanes<T>> Bins { get; }

    public Span<T> Power { get; }

    /// <summary>With <see cref="Spare"/>, the buffers of any transform. Each measure may overwrite them.</summary>
    public Span<T> Work { get; }

    public Span<T> Spare { get; }

    public void Dispose() => scratch.Dispose();
}
