using System.Buffers.Binary;
using System.Text;

namespace Ictus.Formats;

/// <summary>
/// PureHDF reserves whatever a heap, a chunk, a fill value or an attribute claims before it reads a byte of it. This
/// walks the structures that MATLAB writes (HDF5 File Format Specification: superblock 0 and 1, object header 1) and
/// checks those claims first.
/// </summary>
internal sealed class Hdf5Outline
{
    private const int OldFillValue = 4;
    private const int FillValue = 5;
    private const int ExternalFiles = 7;
    private const int Layout = 8;
    private const int Attribute = 12;
    private const int Continuation = 16;
    private const int SymbolTable = 17;

    private const int SymbolBytes = 40;
    private const int NodeHeaderBytes = 24;
    private const int MaxStructureBytes = 1 << 26;
    private const int UndefinedAddress = -1;

    private readonly Stream file;
    private readonly long baseAddress;
    private readonly Queue<Action> pending = [];
    private readonly HashSet<(long Address, string Kind)> seen = [];
    private readonly Dictionary<long, string> referenced = [];
    private long bytesRead;

    private Hdf5Outline(Stream file, long baseAddress)
    {
        this.file = file;
        this.baseAddress = baseAddress;
    }

    /// <summary>
    /// Checks the file, and gives the name of each object in <c>#refs#</c> by its address; none for a newer layout than
    /// MATLAB's.
    /// </summary>
    /// <exception cref="CorruptDataException">A size is more than the file can hold.</exception>
    public static Dictionary<long, string> ReferencedNames(ByteSource source, int superblockOffset)
    {
        byte[] superblock = new byte[60 + SymbolBytes];
        source.Read(superblockOffset, superblock);
        int version = superblock[8];
        if (version > 1)
        {
            return [];
        }

        // Addresses and lengths have eight bytes each. Version 1 has four more bytes before the base address.
        Require(superblock[13] == 8 && superblock[14] == 8);
        int shift = 4 * version;
        using var file = new BufferedStream(source.OpenStream());
        var walk = new Hdf5Outline(file, Long(superblock, 24 + shift));
        walk.Symbol(superblock.AsSpan(56 + shift), "");
        while (walk.pending.TryDequeue(out Action? next))
        {
            next();
        }

        return walk.referenced;
    }

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new CorruptDataException("a part of it claims more bytes than there are");
        }
    }

    private static int Short(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);

    private static uint Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]);

    private static long Long(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt64LittleEndian(bytes[at..]);

    private static void CheckAttribute(ReadOnlySpan<byte> data)
    {
        int version = data[0];
        int statedNameBytes = Short(data, 2);
        int statedTypeBytes = Short(data, 4);
        int Padded(int bytes) => version == 1 ? (bytes + 7) & ~7 : bytes;
        int nameAt = version == 3 ? 9 : 8;
        int typeAt = nameAt + Padded(statedNameBytes);
        int spaceAt = typeAt + Padded(statedTypeBytes);
        double valueBytes = Word(data, typeAt + 4);
        for (int axis = 0; axis < data[spaceAt + 1]; axis++)
        {
            int dimensionsAt = spaceAt + (data[spaceAt] == 1 ? 8 : 4);
            valueBytes *= (ulong)Long(data, dimensionsAt + (8 * axis));
        }

        // PureHDF finds the parts by reading through them, so the stated lengths must be the ones that it will find.
        int typeBytes = (data[typeAt] & 0x0F) switch
        {
            0 or 4 => 12, // Integer or bit field
            1 => 20, // Floating point
            3 or 7 => 8, // String or reference
            _ => statedTypeBytes,
        };
        Require(valueBytes <= data.Length);
        Require(data[nameAt..].IndexOf((byte)0) == statedNameBytes - 1);
        Require(typeBytes == statedTypeBytes);
    }

    private byte[] Read(long address, long count)
    {
        Require(address >= 0 && baseAddress >= 0 && count is >= 0 and <= MaxStructureBytes);
        Require((double)baseAddress + address + count <= file.Length);
        bytesRead += count;
        Require(bytesRead <= 4 * file.Length);
        byte[] bytes = new byte[count];
        file.Position = baseAddress + address;
        file.ReadExactly(bytes);
        return bytes;
    }

    private void Later(long address, string kind, Action<long> visit)
    {
        if (address != UndefinedAddress && seen.Add((address, kind)))
        {
            pending.Enqueue(() => visit(address));
        }
    }

    // A group's entry may repeat the addresses of its tree and its heap.
    private void Symbol(ReadOnlySpan<byte> entry, string name)
    {
        Later(Long(entry, 8), "object", address =>
        {
            if (Read(address, 16) is [1, ..] header)
            {
                Messages(Read(address + 16, Word(header, 8)), name);
            }
        });
        if (Word(entry, 16) == 1)
        {
            Group(entry[24..], name);
        }
    }

    private void Group(ReadOnlySpan<byte> addresses, string name)
    {
        byte[] heap = Read(Long(addresses, 8), 32);
        byte[] names = Read(Long(heap, 24), Long(heap, 8));
        void VisitNode(long address) => SymbolNode(address, names, name);
        Tree(Long(addresses, 0), "group", keyBytes: 8, (_, leaf) => Later(leaf, "symbols", VisitNode));
    }

    private void SymbolNode(long address, byte[] names, string groupName)
    {
        int count = Short(Read(address, 8), 6);
        foreach (byte[] entry in Read(address + 8, count * SymbolBytes).Chunk(SymbolBytes))
        {
            ReadOnlySpan<byte> text = names.AsSpan(checked((int)Long(entry, 0)));
            string member = Encoding.UTF8.GetString(text[..text.IndexOf((byte)0)]);
            if (groupName == "#refs#")
            {
                referenced[Long(entry, 8)] = member;
            }

            Symbol(entry, member);
        }
    }

    // Gives each leaf's address, and the first word of its key, which for a chunk is its size.
    private void Tree(long root, string kind, int keyBytes, Action<uint, long> leaf) => Later(root, kind, address =>
        {
            byte[] header = Read(address, NodeHeaderBytes);
            byte[] entries = Read(address + NodeHeaderBytes, Short(header, 6) * (keyBytes + 8L));
            bool isLeafLevel = header[5] == 0;
            for (int at = 0; at < entries.Length; at += keyBytes + 8)
            {
                if (!isLeafLevel)
                {
                    Tree(Long(entries, at + keyBytes), kind, keyBytes, leaf);
                }
                else
                {
                    leaf(Word(entries, at), Long(entries, at + keyBytes));
                }
            }
        });

    private void Messages(ReadOnlySpan<byte> block, string name)
    {
        for (; !block.IsEmpty; block = block[(8 + Short(block, 2))..])
        {
            ReadOnlySpan<byte> data = block.Slice(8, Short(block, 2));
            switch (Short(block, 0))
            {
                case OldFillValue:
                    Require(Word(data, 0) <= data.Length);
                    break;
                case FillValue:
                    Require(
                        data[0] == 3
                            ? (data[1] & 0x20) == 0 || Word(data, 2) <= data.Length
                            : data[3] != 1 || Word(data, 4) <= data.Length
                    );
                    break;
                case Layout when data is [3, 2, ..] or [1 or 2, _, 2, ..]:
                    int keyBytes = 8 + (8 * data[data[0] == 3 ? 2 : 1]);
                    Tree(Long(data, data[0] == 3 ? 3 : 8), "chunks", keyBytes, (bytes, _) =>
                        Require(bytes <= file.Length)
                    );
                    break;
                case Layout when data is [1 or 2, var rank, 0, ..]:
                    Require(Word(data, 8 + (4 * rank)) <= data.Length);
                    break;
                case Attribute:
                    CheckAttribute(data);
                    break;
                case Continuation:
                    long length = Long(data, 8);
                    Later(Long(data, 0), "messages", address => Messages(Read(address, length), name));
                    break;
                case SymbolTable:
                    Group(data, name);
                    break;
                case ExternalFiles:
                    throw new CorruptDataException("it keeps its numbers in other files");
            }
        }
    }
}
