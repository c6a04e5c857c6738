using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Ictus.Formats;

/// <summary>
/// Lists the variables of a MATLAB 7.3 file. It is HDF5 with the axes reversed: a struct is a group, and a cell or a
/// struct array holds references into the group <c>#refs#</c>.
/// </summary>
internal sealed class Mat73Reader : IDisposable
{
    private const int MatlabHeaderBytes = 512;
    private const int MaxTextLength = 1 << 17;
    private const int MaxEvents = 1 << 18;
    private const ulong NumbersPerBand = 1 << 16;

    private readonly ByteSource source;
    private readonly GuardedStream stream;
    private readonly NativeFile file;
    private readonly VariableList variables;
    private readonly Dictionary<long, string> names;
    private NativeGroup? referenced;

    public Mat73Reader(ByteSource source)
    {
        this.source = source;
        variables = new VariableList(source.Name);
        stream = new GuardedStream(source);
        int superblockOffset = SuperblockOffset(source.Head(2 * MatlabHeaderBytes)).GetValueOrDefault();
        names = Guarded(() => Hdf5Outline.ReferencedNames(source, superblockOffset));
        file = Guarded(() => H5File.Open(stream));
    }

    /// <summary>Reads the selected part of an array, or all of it.</summary>
    private delegate double[] ArrayReader(IH5Dataset data, Selection? part = null);

    private static ReadOnlySpan<byte> Magic =>
        [0x89, (byte)'H', (byte)'D', (byte)'F', (byte)'\r', (byte)'\n', 0x1A, (byte)'\n'];

    public static bool Recognises(ReadOnlySpan<byte> head) => SuperblockOffset(head) is not null;

    public IReadOnlyList<Variable> List() =>
        Guarded(() =>
        {
            IH5Object[] top = [.. file.Children()];
            referenced = Array.Find(top, item => item.Name == "#refs#") as NativeGroup;
            foreach (IH5Object item in top.Where(item => !item.Name.StartsWith('#')))
            {
                Add(item, item.Name, 0);
            }

            return variables.All;
        });

    public void Dispose() => file.Dispose();

    private static int? SuperblockOffset(ReadOnlySpan<byte> head)
    {
        if (head.StartsWith(Magic))
        {
            return 0;
        }

        return head.Length > MatlabHeaderBytes && head[MatlabHeaderBytes..].StartsWith(Magic)
            ? MatlabHeaderBytes
            : null;
    }

    // PureHDF throws a plain Exception, or whatever its arithmetic runs into, for a file that it cannot follow.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception)
            when (exception is not (InputException or CorruptDataException or InvalidDataException))
        {
            throw new CorruptDataException(
                "its HDF5 cannot be followed, or is big-endian or packed with a filter other than deflate",
                exception
            );
        }
    }

    private static string ClassOf(IH5Object item)
    {
        if (!item.AttributeExists("MATLAB_class"))
        {
            return "";
        }

        IH5Attribute attribute = item.Attribute("MATLAB_class");
        bool isText = attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength;
        return isText ? attribute.Read<string>() : "";
    }

    private double[] Widen<T>(IH5Dataset data, Selection? part = null)
        where T : INumberBase<T>
    {
        ulong[] chunk = data.Layout.Class == H5DataLayoutClass.Chunked ? data.Layout.Chunks : [];
        ulong chunksPerBand = data
            .Space.Dimensions.Zip(chunk, (length, step) => (length + step - 1) / step)
            .Skip(1)
            .Aggregate(1UL, (all, count) => all * count);
        stream.ResetCount();
        T[] stored = ((NativeDataset)data).Read<T[]>(
            new H5DatasetAccess(ChunkCache: new ChunkBand(chunksPerBand, stream.ResetCount)),
            part
        );
        if (stored is double[] already)
        {
            return already;
        }

        double[] values = GC.AllocateUninitializedArray<double>(stored.Length);
        TensorPrimitives.ConvertTruncating<T, double>(stored, values);
        return values;
    }

    private ArrayReader? ReaderOf(IH5DataType type) =>
        (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => Widen<double>,
            (H5DataTypeClass.FloatingPoint, 4) => Widen<float>,
            (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? Widen<long> : Widen<ulong>,
            (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? Widen<int> : Widen<uint>,
            (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? Widen<short> : Widen<ushort>,
            (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? Widen<sbyte> : Widen<byte>,
            _ => null,
        };

    private void Add(IH5Object item, string name, int depth)
    {
        if (!variables.Visit(depth) || item is not (IH5Group or IH5Dataset) || item.AttributeExists("MATLAB_empty"))
        {
            return;
        }

        string matlabClass = ClassOf(item);
        if (item.AttributeExists("MATLAB_sparse") || item.AttributeExists("MATLAB_object_decode"))
        {
            variables.Add(Variable.Unusable.Object(name));
        }
        else if (item is IH5Dataset data)
        {
            AddArray(data, name, matlabClass, depth);
        }
        else
        {
            AddFields((IH5Group)item, name, depth);
        }
    }

    private void AddFields(IH5Group group, string name, int depth)
    {
        foreach (
            IH5Object field in group.Children().Where(field => !Variable.IsBookkeeping(name, field.Name)).ToArray()
        )
        {
            // In an array of structs, each field is a list of references that has no class of its own.
            if (field is IH5Dataset { Type.Class: H5DataTypeClass.Reference } list && ClassOf(field).Length == 0)
            {
                bool isEvents = name.Split('.')[^1] == "event";
                AddReferenced(list, depth, isEvents ? MaxEvents : Limits.Channels, i =>
                    Invariant($"{name}({i + 1}).{field.Name}")
                );
            }
            else
            {
                Add(field, $"{name}.{field.Name}", depth + 1);
            }
        }
    }

    private void AddArray(IH5Dataset data, string name, string matlabClass, int depth)
    {
        long[] shape = ShapeOf(data);
        if (data.Type.Class == H5DataTypeClass.Reference)
        {
            AddReferenced(data, depth, Limits.Channels, i => Invariant($"{name}{{{i + 1}}}"));
        }
        else if (ReaderOf(data.Type) is not { } read)
        {
            variables.Add(
                data.Type.Class == H5DataTypeClass.Compound
                    ? Variable.Unusable.Complex(name)
                    : Variable.Unusable.Object(name)
            );
        }
        else if (matlabClass == "char")
        {
            double[] codes = Variable.Numbers.CountOf(shape) <= MaxTextLength ? read(data) : [];
            string text = new(Array.ConvertAll(codes, code => (char)code));
            variables.AddText(name, text, shape.FirstOrDefault(1));
        }
        else
        {
            var numbers = new Variable.Numbers(name, shape, IsColumnMajor: true, () => Guarded(() => read(data)))
            {
                Locate = () => Guarded(() => Unpack(data, read)),
            };
            variables.Add(matlabClass == "logical" ? Variable.Unusable.Logical(numbers) : numbers);
        }
    }

    // Copies an array in bands of whole chunks along its slowest axis, so that it is never in memory at once.
    private StoredNumbers Unpack(IH5Dataset data, ArrayReader read)
    {
        ulong[] lengths = data.Space.Dimensions;
        ulong chunkRows = data.Layout.Class == H5DataLayoutClass.Chunked ? data.Layout.Chunks[0] : 1;
        ulong rowLength = lengths.Skip(1).Aggregate(1UL, (all, length) => all * length);
        ulong bandRows = chunkRows * Math.Max(1, NumbersPerBand / rowLength / chunkRows);
        bool isSingle = data.Type is { Class: H5DataTypeClass.FloatingPoint, Size: sizeof(float) };
        using var scratch = new ScratchFile(source.Name);
        for (ulong row = 0; row < lengths[0]; row += bandRows)
        {
            ulong[] starts = [row, .. new ulong[lengths.Length - 1]];
            ulong[] sizes = [Math.Min(bandRows, lengths[0] - row), .. lengths[1..]];
            double[] band = read(data, new HyperslabSelection(lengths.Length, starts, sizes));
            if (isSingle)
            {
                using var singles = new Rented<float>(band.Length);
                TensorPrimitives.ConvertTruncating<double, float>(band, singles.Span);
                scratch.Write(MemoryMarshal.AsBytes(singles.Span));
            }
            else
            {
                scratch.Write(MemoryMarshal.AsBytes(band.AsSpan()));
            }
        }

        NumberType type = NumberType.InMemory('f', isSingle ? sizeof(float) : sizeof(double));
        return new StoredNumbers(source.Own(scratch.ToSource()), 0, type);
    }

    // A list longer than maxCount can be neither channels, their names nor events.
    private void AddReferenced(IH5Dataset list, int depth, int maxCount, Func<int, string> nameOf)
    {
        double count = Variable.Numbers.CountOf(ShapeOf(list));
        if (count > maxCount && maxCount == MaxEvents)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                source.Name,
                $"{source.Name} has {count:N0} events; the limit is {MaxEvents:N0}. Save it with fewer."
            );
        }

        NativeObjectReference1[] references = count <= maxCount ? list.Read<NativeObjectReference1[]>() : [];
        for (int i = 0; i < references.Length; i++)
        {
            stream.ResetCount();
            Add(Follow(references[i]), nameOf(i), depth + 1);
        }
    }

    // PureHDF follows a reference by opening one object after another, of which there may be a hundred thousand.
    private IH5Object Follow(NativeObjectReference1 reference) =>
        referenced is not null
        && names.TryGetValue(Unsafe.BitCast<NativeObjectReference1, long>(reference), out string? name)
            ? referenced.Get(name)
            : file.Get(reference);

    private long[] ShapeOf(IH5Dataset data)
    {
        long[] shape = [.. data.Space.Dimensions.Reverse().Select(length => (long)Math.Min(length, long.MaxValue))];
        bool isChunked = data.Layout.Class == H5DataLayoutClass.Chunked;
        double chunk = isChunked ? Variable.Numbers.CountOf([.. data.Layout.Chunks.Select(length => (long)length)]) : 0;
        double bytes = Math.Max(chunk, Variable.Numbers.CountOf(shape)) * data.Type.Size;
        double maxBytes = (double)source.Length * (isChunked ? NumberType.MaxDeflateRatio : 1);
        if (data.Layout.Class == H5DataLayoutClass.VirtualStorage || bytes > maxBytes)
        {
            throw new CorruptDataException(Invariant($"an array claims {bytes:N0} bytes, which the file cannot hold"));
        }

        ByteSource.CheckUnpacked(source.Name, isChunked ? bytes : 0);
        return shape;
    }
}
