using System.Globalization;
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

    public static bool IsNumeric(DataField field) => NumberReaders.ContainsKey(field.ClrType);

    public static bool IsText(DataField field) =>
        field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>);

    /// <summary>NaN for a null or an infinity, and throughout if there is no such column of numbers.</summary>
    public static async Task<double[]> ReadNumbers(ParquetRowGroupReader group, DataField? field) =>
        field is not null && NumberReaders.TryGetValue(field.ClrType, out var read)
            ? await read(group, field)
            : [.. Enumerable.Repeat(double.NaN, (int)group.RowCount)];

    /// <summary>Empty for a null, and throughout if there is no such column.</summary>
    public static async Task<string[]> ReadTexts(ParquetRowGroupReader group, DataField? field)
    {
        if (field is null || !IsText(field))
        {
            double[] numbers = await ReadNumbers(group, field);
            return Array.ConvertAll(numbers, number =>
                double.IsNaN(number) ? "" : number.ToString(CultureInfo.InvariantCulture)
            );
        }

        string?[] texts = new string?[group.RowCount];
        await group.ReadAsync(field, texts.AsMemory());
        return Array.ConvertAll(texts, text => text?.Trim() ?? "");
    }

    private static async Task<double[]> Read<T>(ParquetRowGroupReader group, DataField field)
        where T : struct, IConvertible
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            await group.ReadAsync<T>(field, optional.AsMemory());
            return Array.ConvertAll(optional, FiniteOrNan);
        }

        var values = new T[group.RowCount];
        await group.ReadAsync<T>(field, values.AsMemory());
        return Array.ConvertAll(values, value => FiniteOrNan<T>(value));
    }

    private static double FiniteOrNan<T>(T? value)
        where T : struct, IConvertible
    {
        double number = value?.ToDouble(CultureInfo.InvariantCulture) ?? double.NaN;
        return double.IsFinite(number) ? number : double.NaN;
    }
}
