using System.IO.Compression;
using System.Text;
using static Ictus.Tests.Formats.SavedFiles;

namespace Ictus.Tests.Formats;

/// <summary>The variables of a MATLAB file, or the fields of a struct.</summary>
internal sealed class Fields : Dictionary<string, object>;

/// <summary>Numbers of any shape, column by column.</summary>
internal sealed record Matrix(int[] Shape, double[] Values, string Type = "f8")
{
    public static Matrix OfRows(double[][] rows, string type = "f8") =>
        new([rows.Length, rows[0].Length], [.. Frames(rows)], type);

    public static Matrix Vector(IEnumerable<double> values) =>
        OfRows([
            [.. values],
        ]);
}

/// <summary>Writes MATLAB level 5 files of numbers, texts, cells (object arrays) and structs.</summary>
internal static class MatBytes
{
    private const int FieldNameBytes = 32;

    public static byte[] Of(Fields variables, bool isCompressed = false)
    {
        byte[] Stored(byte[] element)
        {
            byte[] packed = isCompressed
                ? Opening.Packed(stream => new ZLibStream(stream, CompressionLevel.Fastest), element)
                : null;
            return isCompressed ? [.. Words(15, packed.Length), .. packed] : element;
        }

        return
        [
            .. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)),
            .. "\0\u0001IM"u8,
            .. variables.SelectMany(variable => Stored(Array(variable.Value, variable.Key))),
        ];
    }

    private static byte[] Array(object value, string name = "")
    {
        byte[] Of(int arrayClass, int[] shape, IEnumerable<byte> body) =>
            Element(
                14,
                [.. Element(6, Words(arrayClass, 0)), .. Element(5, Words(shape)), .. Element(1, Utf8(name)), .. body]
            );

        return value switch
        {
            null => Of(6, [0, 0], Element(9, [])),
            int whole => Array((double)whole, name),
            double number => Array(Matrix.Vector([number]), name),
            Matrix matrix => Of(
                6,
                matrix.Shape,
                Element(matrix.Type == "f4" ? 7 : 9, Encode(matrix.Values, matrix.Type))
            ),
            string text => Of(4, [1, text.Length], Element(4, Encoding.Unicode.GetBytes(text))),
            Fields fields => Array(new[] { fields }, name),
            Fields[] structs => Of(2, [1, structs.Length], Structs(structs)),
            _ => Of(1, [1, ((object[])value).Length], ((object[])value).SelectMany(item => Array(item))),
        };
    }

    private static byte[] Structs(Fields[] structs)
    {
        string[] names = [.. structs.SelectMany(fields => fields.Keys).Distinct()];
        return
        [
            .. Element(5, Words(FieldNameBytes)),
            .. Element(1, Utf8(string.Concat(names.Select(name => name.PadRight(FieldNameBytes, '\0'))))),
            .. structs.SelectMany(fields => names.SelectMany(name => Array(fields.GetValueOrDefault(name)))),
        ];
    }

    private static byte[] Element(int type, byte[] data) =>
        [.. Words(type, data.Length), .. data, .. new byte[-data.Length & 7]];

    private static byte[] Words(params int[] words) => [.. words.SelectMany(BitConverter.GetBytes)];
}
