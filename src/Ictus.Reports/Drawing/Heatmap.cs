using System.Buffers.Binary;
using System.IO.Compression;

namespace Ictus.Reports.Drawing;

/// <summary>Values on a grid as a PNG. Drawn as rectangles, they would make an SVG a hundred times larger.</summary>
internal static class Heatmap
{
    private const int Levels = 64;

    /// <summary>Colours each value by its place on <paramref name="scale"/>. Row 0 is the lowest, and NaN is white.</summary>
    public static byte[] Png(int columns, int rows, Func<int, int, double> valueAt, Axis scale)
    {
        using var pixels = new MemoryStream();
        using (var packer = new ZLibStream(pixels, CompressionLevel.Optimal, leaveOpen: true))
        {
            // Each line begins with its filter, 0 for none.
            byte[] line = new byte[columns + 1];
            for (int row = rows - 1; row >= 0; row--)
            {
                for (int column = 0; column < columns; column++)
                {
                    double value = valueAt(column, row);
                    line[column + 1] = (byte)(
                        double.IsNaN(value) ? Levels : Math.Round(scale.Share(value) * (Levels - 1))
                    );
                }

                packer.Write(line);
            }
        }

        const byte BitsAPixel = 8,
            Indexed = 3;
        IEnumerable<int> colours = Enumerable
            .Range(0, Levels)
            .Select(level => Palette.Heat(level / (Levels - 1.0)))
            .Append(0xffffff);
        return
        [
            0x89,
            .. "PNG\r\n\u001a\n"u8,
            .. Chunk([
                .. "IHDR"u8,
                .. BigEndian((uint)columns),
                .. BigEndian((uint)rows),
                BitsAPixel,
                Indexed,
                0,
                0,
                0,
            ]),
            .. Chunk([.. "PLTE"u8, .. colours.SelectMany(colour => BigEndian((uint)colour).Skip(1))]),
            .. Chunk([.. "IDAT"u8, .. pixels.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    /// <summary>The key to the colours, to stand below a chart whose area begins at <paramref name="left"/>.</summary>
    public static Svg Key(double width, double left, Axis scale)
    {
        var key = new Chart(Math.Min(width, left + 300), 8, scale, new Axis(0, 1) { Marks = [] }, left: left);
        key.Fill(Png(Levels, 1, (column, _) => column, new Axis(0, Levels - 1)));
        return key.Svg;
    }

    private static byte[] Chunk(byte[] typeAndData)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in typeAndData)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xedb88320);
            }
        }

        return [.. BigEndian((uint)typeAndData.Length - 4), .. typeAndData, .. BigEndian(~crc)];
    }

    private static byte[] BigEndian(uint number)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, number);
        return bytes;
    }
}
