using PureHDF.VOL.Native;

namespace Ictus.Formats;

/// <summary>
/// Holds the HDF5 chunks that share a range of the first axis. PureHDF reads row by row, and with its own small cache
/// would unpack a chunk again for each of its rows.
/// </summary>
internal sealed class ChunkBand(ulong chunksPerBand, Action beforeReading) : IReadingChunkCache
{
    private readonly Dictionary<ulong, Memory<byte>> chunks = [];
    private ulong band;

    public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
    {
        if (chunkIndex / chunksPerBand != band)
        {
            band = chunkIndex / chunksPerBand;
            chunks.Clear();
        }

        if (!chunks.TryGetValue(chunkIndex, out Memory<byte> chunk))
        {
            beforeReading();
            chunk = chunkReader();
            chunks[chunkIndex] = chunk;
        }

        return chunk;
    }
}
