using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Ictus.Reports.Drawing;

/// <summary>Writes a PNG image of at most 256 colours.</summary>
internal static class IndexedPng
{
    private const byte BitsPerPixel = 8;
    private const byte IndexedColour = 3;

    /// <param name="width">In pixels.</param>
    /// <param name="height">In pixels.</param>
    /// <param name="palette">The colours, as 0xRRGGBB.</param>
    /// <param name="indexAt">The index of the colour at x and y, counted from the top left.</param>
    public static byte[] Encode(int width, int height, int[] palette, Func<int, int, byte> indexAt)
    {
        // The three zeros select deflate, the standard filters, and no interlacing.
        byte[] header = [.. BigEndian((uint)width), .. BigEndian((uint)height), BitsPerPixel, IndexedColour, 0, 0, 0];
        byte[] rgb = [.. palette.SelectMany(colour => BigEndian((uint)colour).Skip(1))];
        return
        [
            0x89,
            .. "PNG\r\n\u001a\n"u8,
            .. Chunk("IHDR"u8, header),
            .. Chunk("PLTE"u8, rgb),
            .. Chunk("IDAT"u8, CompressPixels(width, height, indexAt)),
            .. Chunk("IEND"u8, []),
        ];
    }

    private static byte[] CompressPixels(int width, int height, Func<int, int, byte> indexAt)
    {
        using var compressed = new MemoryStream();
        using (var zlib = new ZLibStream(compressed, CompressionLevel.Optimal, leaveOpen: true))
        {
            // Each line begins with its filter, which stays 0 for none.
            byte[] line = new byte[width + 1];
            for (int y = 0; y < height; y++)
            {
                for (int x = 0; x < width; x++)
                {
                    line[x + 1] = indexAt(x, y);
                }

                zlib.Write(line);
            }
        }

        return compressed.ToArray();
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, byte[] data)
    {
        byte[] body = [.. type, .. data];
        return [.. BigEndian((uint)data.Length), .. body, .. BigEndian(Crc32.HashToUInt32(body))];
    }

    private static byte[] BigEndian(uint number)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, number);
        return bytes;
    }
}
