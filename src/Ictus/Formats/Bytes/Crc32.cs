namespace Ictus.Formats;

/// <summary>The checksum of zip entries (ISO 3309).</summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;

    private static readonly uint[] Remainders = [.. Enumerable.Range(0, 256).Select(Remainder)];

    public static uint Of(ByteSource source)
    {
        using var block = new Rented<byte>(1 << 16);
        uint crc = uint.MaxValue;
        for (long offset = 0; offset < source.Length; offset += block.Span.Length)
        {
            Span<byte> bytes = block.Span[..(int)Math.Min(block.Span.Length, source.Length - offset)];
            source.Read(offset, bytes);
            foreach (byte b in bytes)
            {
                crc = Remainders[(byte)(crc ^ b)] ^ (crc >> 8);
            }
        }

        return ~crc;
    }

    private static uint Remainder(int value)
    {
        uint remainder = (uint)value;
        for (int bit = 0; bit < 8; bit++)
        {
            remainder = (remainder >> 1) ^ ((remainder & 1) * Polynomial);
        }

        return remainder;
    }
}
