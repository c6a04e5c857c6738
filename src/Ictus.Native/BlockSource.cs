namespace Ictus.Native;

/// <summary>The caller's <c>ictus_reader</c>.</summary>
internal sealed unsafe class BlockSource(nint function, nint context)
{
    private readonly Lock gate = new();

    /// <exception cref="OperationCanceledException">The reader failed. Its owner knows why.</exception>
    public void Read(ReadOnlySpan<int> channels, long firstSample, ReadOnlySpan<Memory<double>> destinations)
    {
        int count = destinations[0].Length;
        using var block = new Rented<double>(checked(channels.Length * count));
        lock (gate)
        {
            var read = (delegate* unmanaged[Cdecl]<nint, int*, int, long, long, double*, int>)function;
            fixed (int* indices = channels)
            fixed (double* samples = block.Span)
            {
                if (read(context, indices, channels.Length, firstSample, count, samples) != 0)
                {
                    throw new OperationCanceledException();
                }
            }
        }

        for (int i = 0; i < channels.Length; i++)
        {
            block.Span.Slice(i * count, count).CopyTo(destinations[i].Span);
        }
    }
}
