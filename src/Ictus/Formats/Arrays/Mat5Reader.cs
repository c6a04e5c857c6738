using System.IO.Compression;

namespace Ictus.Formats;

/// <summary>
/// Lists the variables of a MATLAB level 5 file, which is what <c>save</c> writes with -v6 and -v7 (MathWorks,
/// "MAT-File Format").
/// </summary>
internal sealed class Mat5Reader
{
    private const int HeaderBytes = 128;
    private const int TagBytes = 8;
    private const int MaxReadAtOnce = 64;
    private const int MaxTextLength = 1 << 17;

    private const int CellClass = 1;
    private const int StructClass = 2;
    private const int ObjectClass = 3;
    private const int CharClass = 4;
    private const int DoubleClass = 6;
    private const int UInt64Class = 15;
    private const int OpaqueClass = 17;

    private const int ComplexFlag = 0x800;
    private const int LogicalFlag = 0x200;

    private readonly VariableList variables;
    private readonly StoredVariable stored;
    private readonly Mat5Cursor cursor;
    private readonly long variableEnd;

    private Mat5Reader(VariableList variables, StoredVariable stored, Mat5Cursor cursor, long variableEnd)
    {
        this.variables = variables;
        this.stored = stored;
        this.cursor = cursor;
        this.variableEnd = variableEnd;
    }

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.Length >= HeaderBytes
        && (head[124..].StartsWith("\0\u0001IM"u8) || head[124..].StartsWith("\u0001\0MI"u8));

    public static IReadOnlyList<Variable> List(ByteSource source)
    {
        bool isBigEndian = source.Head(HeaderBytes)[126] == 'M';
        var variables = new VariableList(source.Name);
        using var file = new Mat5Cursor(source.OpenStream(), isBigEndian);
        for (long offset = HeaderBytes; offset + TagBytes <= source.Length; )
        {
            file.SkipTo(offset);
            Mat5Cursor.Element element = file.Next(source.Length);

            // Zeros after the last variable read as an empty element.
            if (element.Bytes == 0)
            {
                break;
            }

            var stored = new StoredVariable(source, element, isBigEndian);
            using Mat5Cursor cursor = stored.Open();
            long maxBytes = stored.IsCompressed ? element.Bytes * NumberType.MaxDeflateRatio : element.Bytes;
            Mat5Cursor.Element matrix = cursor.Next(TagBytes + maxBytes);
            new Mat5Reader(variables, stored, cursor, matrix.Start + matrix.Bytes).Add(matrix, null, 0);
            offset = stored.IsCompressed ? element.Start + element.Bytes : element.End;
        }

        return variables.All;
    }

    // Only a variable at the top stores its name; the others get theirs from their place.
    private void Add(Mat5Cursor.Element matrix, string? place, int depth)
    {
        if (matrix.Type != Mat5Cursor.Matrix)
        {
            throw new CorruptDataException(Invariant($"a part has the type {matrix.Type} where an array should be"));
        }

        if (!variables.Visit(depth) || matrix.Bytes == 0)
        {
            return;
        }

        long end = matrix.Start + matrix.Bytes;
        long flags = cursor.NextCounts(end)[0];
        long arrayClass = flags & 0xFF;
        long[] shape = arrayClass == OpaqueClass ? [1] : cursor.NextCounts(end);
        string storedName = cursor.NextText(end);
        string name = place ?? storedName;
        double count = Variable.Numbers.CountOf(shape);

        // The variable without a name is MATLAB's own store for its objects.
        if (name.Length == 0 || count == 0)
        {
            return;
        }

        switch (arrayClass)
        {
            case CellClass:
                AddParts(end, count, depth, i => Invariant($"{name}{{{i + 1}}}"));
                break;
            case StructClass or ObjectClass:
                AddStruct(name, end, count, depth, hasClassName: arrayClass == ObjectClass);
                break;
            case CharClass:
                string text = count <= MaxTextLength && cursor.Position < end ? cursor.NextText(end) : "";
                variables.AddText(name, text, shape[0]);
                break;
            case < DoubleClass or > UInt64Class:
                variables.Add(Variable.Unusable.Object(name));
                break;
            case var _ when (flags & ComplexFlag) != 0:
                variables.Add(Variable.Unusable.Complex(name));
                break;
            case var _ when (flags & LogicalFlag) != 0:
                variables.Add(Variable.Unusable.Logical(Numbers(name, shape, cursor.Next(end))));
                break;
            default:
                variables.Add(Numbers(name, shape, cursor.Next(end)));
                break;
        }
    }

    private void AddStruct(string name, long end, double count, int depth, bool hasClassName)
    {
        if (hasClassName)
        {
            cursor.NextText(end);
        }

        int width = (int)Math.Clamp(cursor.NextCounts(end)[0], 1, int.MaxValue);
        string[] fields = [.. cursor.NextText(end).Chunk(width).Select(field => new string(field).Split('\0')[0])];
        string? NameOf(int part)
        {
            (int element, int field) = Math.DivRem(part, fields.Length);
            if (Variable.IsBookkeeping(name, fields[field]))
            {
                return null;
            }

            return count == 1 ? $"{name}.{fields[field]}" : Invariant($"{name}({element + 1}).{fields[field]}");
        }

        AddParts(end, count * fields.Length, depth, NameOf);
    }

    private void AddParts(long end, double count, int depth, Func<int, string?> nameOf)
    {
        long next = cursor.Position;
        for (int i = 0; i < count; i++)
        {
            cursor.SkipTo(next);
            Mat5Cursor.Element part = cursor.Next(end);
            if (nameOf(i) is { } name)
            {
                Add(part, name, depth + 1);
            }
            else
            {
                variables.Skip();
            }

            next = part.End;
        }
    }

    // Whatever its class, an array is stored in the smallest type that holds its values.
    private Variable.Numbers Numbers(string name, long[] shape, Mat5Cursor.Element data)
    {
        double count = Variable.Numbers.CountOf(shape);
        if (count * cursor.TypeOf(data).Bytes != data.Bytes)
        {
            throw new CorruptDataException(
                Invariant($"{name} should have {count:N0} numbers, but has {data.Bytes / cursor.TypeOf(data).Bytes:N0}")
            );
        }

        double[]? few = count <= MaxReadAtOnce ? cursor.ReadNumbers(data) : null;
        return new Variable.Numbers(name, shape, IsColumnMajor: true, () => few ?? ReadAgain(data))
        {
            Locate = () => Locate(data),
        };
    }

    private double[] ReadAgain(Mat5Cursor.Element data)
    {
        using Mat5Cursor again = stored.Open();
        double[] values = again.ReadNumbers(data);
        again.Verify(variableEnd);
        return values;
    }

    private StoredNumbers Locate(Mat5Cursor.Element data)
    {
        NumberType type = cursor.TypeOf(data);
        if (!stored.IsCompressed)
        {
            return new StoredNumbers(stored.Source, stored.Element.Start - TagBytes + data.Start, type);
        }

        ByteSource.CheckUnpacked(stored.Source.Name, data.Bytes);
        using var scratch = new ScratchFile(stored.Source.Name);
        using Mat5Cursor again = stored.Open();
        again.Copy(data, scratch);
        again.Verify(variableEnd);
        return new StoredNumbers(stored.Source.Own(scratch.ToSource()), 0, type);
    }

    /// <summary>A variable at the top of a file.</summary>
    private sealed record StoredVariable(ByteSource Source, Mat5Cursor.Element Element, bool IsBigEndian)
    {
        public bool IsCompressed => Element.Type == Mat5Cursor.Compressed;

        /// <summary>A cursor at the tag of its array.</summary>
        public Mat5Cursor Open()
        {
            Stream stream = IsCompressed
                ? new ZLibStream(Source.OpenStream(Element.Start, Element.Bytes), CompressionMode.Decompress)
                : Source.OpenStream(Element.Start - TagBytes, Element.Bytes + TagBytes);
            return new Mat5Cursor(new BufferedStream(stream), IsBigEndian);
        }
    }
}
