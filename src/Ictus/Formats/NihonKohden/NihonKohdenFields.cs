using System.Buffers.Binary;

namespace Ictus.Formats;

/// <summary>Reads the little-endian fields and the lists of blocks that all Nihon Kohden files share.</summary>
internal readonly struct NihonKohdenFields(ByteSource source)
{
    /// <summary>Where a file lists its blocks.</summary>
    public const int MainList = 0x80;

    private const int CountOffset = 17;
    private const int EntriesOffset = 18;
    private const int EntryBytes = 20;

    public byte[] Bytes(long offset, int count)
    {
        if (offset + count > source.Length)
        {
            throw new CorruptDataException("an address lies past its end");
        }

        byte[] bytes = new byte[count];
        source.Read(offset, bytes);
        return bytes;
    }

    public int Byte(long offset) => Bytes(offset, 1)[0];

    public int Short(long offset) => BinaryPrimitives.ReadUInt16LittleEndian(Bytes(offset, 2));

    public long Word(long offset) => BinaryPrimitives.ReadUInt32LittleEndian(Bytes(offset, 4));

    /// <summary>How many blocks the list at this address has.</summary>
    public int CountIn(long list) => Byte(list + CountOffset);

    /// <summary>The address of a block of a list.</summary>
    public long AddressIn(long list, int index) => Word(list + EntriesOffset + (index * EntryBytes));
}
