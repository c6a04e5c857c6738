namespace Ictus.Formats;

/// <summary>The checksum of zip entries.</summary>
internal static class Crc32
{
    public static uint Of(ByteSource source)
    {
        var checksum = new System.IO.Hashing.Crc32();
        using Stream stream = source.OpenStream();
        checksum.Append(stream);
        return checksum.GetCurrentHashAsUInt32();
    }
}
