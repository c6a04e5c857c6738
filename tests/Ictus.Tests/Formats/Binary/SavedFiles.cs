using System.Text;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Formats;

/// <summary>Shorthand for recordings that are saved in several files.</summary>
internal static class SavedFiles
{
    /// <summary>The two channels of 30 samples that <see cref="FormatSamples"/> expects.</summary>
    public static double[][] Rows => [EdfBytes.Expected(0, 30), EdfBytes.Expected(1, 30)];

    /// <summary>The first sample of every row, then the second, and so on.</summary>
    public static IEnumerable<double> Frames(IReadOnlyList<double[]> rows) =>
        Enumerable.Range(0, rows[0].Length).SelectMany(i => rows.Select(row => row[i]));

    /// <summary>Numbers in one of the types i2, u2, i4, f4 and f8.</summary>
    public static byte[] Encode(IEnumerable<double> values, string type, bool isBigEndian = false)
    {
        var bytes = new MemoryStream();
        foreach (double value in values)
        {
            byte[] one = type switch
            {
                "i2" => BitConverter.GetBytes((short)value),
                "u2" => BitConverter.GetBytes((ushort)value),
                "i4" => BitConverter.GetBytes((int)value),
                "f4" => BitConverter.GetBytes((float)value),
                _ => BitConverter.GetBytes(value),
            };
            if (isBigEndian)
            {
                Array.Reverse(one);
            }

            bytes.Write(one);
        }

        return bytes.ToArray();
    }

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>Opens the first of some files that lie in a folder in memory.</summary>
    public static Recording Open(this (string Name, byte[] Bytes)[] files, ReadOptions options = null)
    {
        var folder = new CompanionFolder(
            () => files.Select(file => file.Name),
            name => new ByteSource(name, files.Single(file => file.Name == name).Bytes)
        );
        var first = new ByteSource(files[0].Name, files[0].Bytes) { Folder = folder };
        return EegFile.Open(first, options ?? new ReadOptions());
    }

    /// <summary>The same files with a text changed in the first.</summary>
    public static (string, byte[])[] Edit(this (string Name, byte[] Bytes)[] files, string old, string replacement)
    {
        string text = Encoding.UTF8.GetString(files[0].Bytes);
        Assert.Contains(old, text, StringComparison.Ordinal);
        return [(files[0].Name, Utf8(text.Replace(old, replacement, StringComparison.Ordinal))), .. files[1..]];
    }

    /// <summary>Writes the files, and gives the path of the first.</summary>
    public static string WriteAll(this TempFolder folder, params (string Name, byte[] Bytes)[] files) =>
        Array.ConvertAll(files, file => folder.Write(file.Name, file.Bytes))[0];

    public static string[] Codes(this Recording recording) =>
        [.. recording.Diagnostics.Select(warning => warning.Code)];

    public static ChannelKind[] Kinds(this Recording recording) =>
        [.. recording.Channels.Select(channel => channel.Kind)];
}
