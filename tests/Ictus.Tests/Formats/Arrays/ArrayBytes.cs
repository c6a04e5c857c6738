using System.IO.Compression;
using System.Text;

namespace Ictus.Tests.Formats;

/// <summary>MATLAB and NumPy files that SciPy and NumPy would not write.</summary>
internal static class ArrayBytes
{
    public static byte[] Npy(string shape, params double[] values)
    {
        string header = $"{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}, }}\n";
        return
        [
            0x93,
            .. "NUMPY"u8,
            1,
            0,
            (byte)header.Length,
            0,
            .. Encoding.ASCII.GetBytes(header),
            .. values.SelectMany(BitConverter.GetBytes),
        ];
    }

    /// <summary>
    /// One array of the class double whose values are stored as 16-bit integers, as MATLAB stores small whole numbers.
    /// </summary>
    public static byte[] Mat(
        int rows,
        int columns,
        short[] values,
        bool isBigEndian = false,
        bool isCompressed = false,
        long? claimedBytes = null
    )
    {
        byte[] Ordered(byte[] bytes) => isBigEndian ? [.. bytes.Reverse()] : bytes;
        byte[] Words(params long[] words) => [.. words.SelectMany(word => Ordered(BitConverter.GetBytes((uint)word)))];
        byte[] data = [.. values.SelectMany(value => Ordered(BitConverter.GetBytes(value)))];
        long dataBytes = claimedBytes ?? data.Length;
        byte[] matrix =
        [
            .. Words(14, 48 + dataBytes, 6, 8, 6, 0, 5, 8, rows, columns, 0x10001),
            .. "x\0\0\0"u8,
            .. Words(3, dataBytes),
            .. data,
        ];
        byte[] packed = Opening.Packed(stream => new ZLibStream(stream, CompressionLevel.NoCompression), matrix);
        return
        [
            .. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)),
            .. Ordered([0, 1]),
            .. Ordered("IM"u8.ToArray()),
            .. isCompressed ? [.. Words(15, packed.Length), .. packed] : matrix,
        ];
    }
}
