using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace Ictus.Formats;

/// <summary>
/// Reads NumPy's <c>.npy</c> format, versions 1 to 3, alone or as an entry of an <c>.npz</c>. Pickled objects are never
/// read.
/// </summary>
internal static class NpyReader
{
    private const int MaxHeaderBytes = 1 << 20;
    private const int MaxTextBytes = 1 << 22;

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith(Magic);

    /// <param name="name">What to call the array.</param>
    /// <param name="open">Gives its bytes from the start, as often as it is called.</param>
    /// <param name="length">The most bytes that there can be.</param>
    public static Variable Read(string name, Func<Stream> open, long length)
    {
        using Stream stream = open();
        string header = ReadHeader(stream, out int headerBytes);
        string descr = Field(header, "descr");
        long[] shape =
        [
            .. Field(header, "shape")
                .Trim('(', ')')
                .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(Whole),
        ];
        bool isColumnMajor = Field(header, "fortran_order") switch
        {
            "True" => true,
            "False" => false,
            _ => throw new CorruptDataException("its order is neither C nor Fortran"),
        };
        if (descr.TrimStart('<', '>', '|', '=') is not [char kind, .. string size])
        {
            throw new CorruptDataException("it names no type");
        }

        if (Unusable(name, kind) is { } unusable)
        {
            return unusable;
        }

        // The size of a Unicode string is given in characters of four bytes.
        int itemBytes = (int)Math.Min(Whole(size), MaxTextBytes) * (kind == 'U' ? 4 : 1);
        var type = new NumberType(kind == 'b' ? 'u' : kind, itemBytes, IsBigEndian: descr[0] == '>');
        double count = Variable.Numbers.CountOf(shape);
        double needed = headerBytes + (count * type.Bytes);
        if (needed > length)
        {
            throw new CorruptDataException(
                Invariant($"its header asks for {needed:N0} bytes, and there are at most {length:N0}")
            );
        }

        if (kind is 'U' or 'S')
        {
            string[] texts = needed <= MaxTextBytes && type.Bytes > 0 ? ReadTexts(stream, type, (int)count) : [];
            return new Variable.Texts(name, texts);
        }

        if (!type.IsKnown)
        {
            return new Variable.Unusable(name, $"holds the type {descr}. Save it with astype(\"float64\").");
        }

        var numbers = new Variable.Numbers(name, shape, isColumnMajor, () =>
        {
            using Stream again = open();
            ReadHeader(again, out _);
            return type.Read(again, (int)count);
        });
        return kind == 'b' ? Variable.Unusable.Logical(numbers) : numbers;
    }

    private static Variable.Unusable? Unusable(string name, char kind) =>
        kind switch
        {
            'O' => new(
                name,
                "holds pickled Python objects, which can run code and are never read. Save a plain array of numbers."
            ),
            '[' => new(
                name,
                "is a structured array. Save its columns as a plain array, or each under its name with numpy.savez."
            ),
            'M' or 'm' or 'V' => new(name, "holds dates, times or raw bytes, not samples."),
            'c' => Variable.Unusable.Complex(name),
            _ => null,
        };

    private static string ReadHeader(Stream stream, out int totalBytes)
    {
        Span<byte> start = stackalloc byte[12];
        stream.ReadExactly(start[..8]);
        if (!Recognises(start) || start[6] is < 1 or > 3)
        {
            throw new CorruptDataException("it is not in version 1, 2 or 3 of NumPy's format");
        }

        int sizeBytes = start[6] == 1 ? 2 : 4;
        stream.ReadExactly(start.Slice(8, sizeBytes));
        uint size = BinaryPrimitives.ReadUInt32LittleEndian(start[8..]);
        if (size > MaxHeaderBytes)
        {
            throw new CorruptDataException(Invariant($"its header claims {size:N0} bytes"));
        }

        byte[] header = new byte[size];
        stream.ReadExactly(header);
        totalBytes = 8 + sizeBytes + header.Length;
        return Encoding.Latin1.GetString(header).Replace('"', '\'');
    }

    // The header is a Python dictionary of three keys, whose values are a string or list, a word and a tuple.
    private static string Field(string header, string key)
    {
        int at = header.IndexOf($"'{key}'", StringComparison.Ordinal);
        string rest = at < 0 ? "" : header[(at + key.Length + 2)..].TrimStart(' ', ':');
        int end = rest.StartsWith('(') ? rest.IndexOf(')', StringComparison.Ordinal) : rest.IndexOfAny([',', '}']);
        return end > 0 ? rest[..end].Trim(' ', '\'') : throw new CorruptDataException($"its header has no {key}");
    }

    // Python 2 wrote 4097L.
    private static long Whole(string text) =>
        long.TryParse(text.TrimEnd('L'), NumberStyles.None, CultureInfo.InvariantCulture, out long value)
            ? value
            : throw new CorruptDataException("its header has a size that is not a whole number");

    private static string[] ReadTexts(Stream stream, NumberType type, int count)
    {
        Encoding encoding =
            type.Kind == 'S' ? Encoding.UTF8 : new UTF32Encoding(type.IsBigEndian, byteOrderMark: false);
        byte[] bytes = new byte[type.Bytes * count];
        stream.ReadExactly(bytes);
        return [.. bytes.Chunk(type.Bytes).Select(text => encoding.GetString(text).TrimEnd('\0'))];
    }
}
