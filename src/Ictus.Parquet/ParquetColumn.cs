using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Parquet;
using Parquet.Schema;

namespace Ictus.Parquet;

/// <summary>Reads a column of a row group as text or as doubles, whichever type it is stored in.</summary>
internal static class ParquetColumn
{
    private static readonly Dictionary<Type, Func<ParquetRowGroupReader, DataField, Task<double[]>>> NumberReaders =
        new()
        {
            [typeof(double)] = Read<double>,
            [typeof(float)] = Read<float>,
            [typeof(decimal)] = Read<decimal>,
            [typeof(long)] = Read<long>,
            [typeof(ulong)] = Read<ulong>,
            [typeof(int)] = Read<int>,
            [typeof(uint)] = Read<uint>,
            [typeof(short)] = Read<short>,
            [typeof(ushort)] = Read<ushort>,
            [typeof(sbyte)] = Read<sbyte>,
            [typeof(byte)] = Read<byte>,
            [typeof(bool)] = Read<bool>,
        };

    // Whole numbers are here too, as a double cannot hold every id of 64 bits.
    private static readonly Dictionary<Type, Func<ParquetRowGroupReader, DataField, Task<string[]>>> TextReaders = new()
    {
        [typeof(string)] = ReadStrings,
        [typeof(ReadOnlyMemory<char>)] = ReadStrings,
        [typeof(byte[])] = ReadBlobs,
        [typeof(ReadOnlyMemory<byte>)] = ReadBlobs,
        [typeof(Guid)] = Format<Guid>,
        [typeof(DateTime)] = Format<DateTime>,
        [typeof(DateOnly)] = Format<DateOnly>,
        [typeof(long)] = Format<long>,
        [typeof(ulong)] = Format<ulong>,
    };

    public static bool IsNumeric(DataField field) => NumberReaders.ContainsKey(field.ClrType);

    public static bool IsText(DataField field) => TextReaders.ContainsKey(field.ClrType) && !IsNumeric(field);

    public static bool CanBeText(DataField field) => IsText(field) || IsNumeric(field);

    /// <summary>NaN for a null or an infinity, and throughout if there is no such column of numbers.</summary>
    public static async Task<double[]> ReadNumbers(ParquetRowGroupReader group, DataField? field) =>
        field is not null && NumberReaders.TryGetValue(field.ClrType, out var read)
            ? await read(group, field)
            : [.. Enumerable.Repeat(double.NaN, (int)group.RowCount)];

    /// <summary>Empty for a null, and throughout if there is no such column.</summary>
    public static async Task<string[]> ReadTexts(ParquetRowGroupReader group, DataField? field)
    {
        if (field is not null && TextReaders.TryGetValue(field.ClrType, out var read))
        {
            return await read(group, field);
        }

        double[] numbers = await ReadNumbers(group, field);
        return Array.ConvertAll(numbers, number =>
            double.IsNaN(number) ? "" : number.ToString(CultureInfo.InvariantCulture)
        );
    }

    private static async Task<string[]> ReadStrings(ParquetRowGroupReader group, DataField field)
    {
        string?[] texts = new string?[group.RowCount];
        await group.ReadAsync(field, texts.AsMemory());
        return Array.ConvertAll(texts, text => text?.Trim() ?? "");
    }

    // Some writers store text as bytes without saying so.
    private static async Task<string[]> ReadBlobs(ParquetRowGroupReader group, DataField field)
    {
        static string ToText(byte[] bytes) =>
            Utf8.IsValid(bytes) && !bytes.AsSpan().ContainsAnyInRange((byte)0, (byte)31)
                ? Encoding.UTF8.GetString(bytes).Trim()
                : Convert.ToHexStringLower(bytes);

        byte[]?[] blobs = new byte[]?[group.RowCount];
        await group.ReadAsync(field, blobs.AsMemory());
        return Array.ConvertAll(blobs, blob => ToText(blob ?? []));
    }

    private static async Task<string[]> Format<T>(ParquetRowGroupReader group, DataField field)
        where T : struct, IFormattable =>
        Array.ConvertAll(await ReadValues<T>(group, field), value =>
            value?.ToString(null, CultureInfo.InvariantCulture) ?? ""
        );

    private static async Task<double[]> Read<T>(ParquetRowGroupReader group, DataField field)
        where T : struct, IConvertible => Array.ConvertAll(await ReadValues<T>(group, field), FiniteOrNan);

    private static async Task<T?[]> ReadValues<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            await group.ReadAsync<T>(field, optional.AsMemory());
            return optional;
        }

        var values = new T[group.RowCount];
        await group.ReadAsync<T>(field, values.AsMemory());
        return Array.ConvertAll(values, value => (T?)value);
    }

    private static double FiniteOrNan<T>(T? value)
        where T : struct, IConvertible
    {
        double number = value?.ToDouble(CultureInfo.InvariantCulture) ?? double.NaN;
        return double.IsFinite(number) ? number : double.NaN;
    }
}
