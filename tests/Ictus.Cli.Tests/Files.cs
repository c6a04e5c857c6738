using System.Globalization;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Tests;

/// <summary>Writes the inputs of commands, and reads their tables without the product's readers.</summary>
internal static class Files
{
    public static string Text(this TempFolder folder, string name, Signal signal) =>
        folder.Write(
            name,
            string.Concat(
                signal.Samples.ToArray().Select(sample => sample.ToString("R", CultureInfo.InvariantCulture) + "\n")
            )
        );

    public static string Edf(this TempFolder folder, string name, params Signal[] signals)
    {
        EdfFile.Write(folder[name], signals);
        return folder[name];
    }

    /// <summary>The folders "calm" and "fit" with 12 text files each, at 200 Hz.</summary>
    public static string Rhythms(this TempFolder folder)
    {
        foreach (Segment segment in Toy.Rhythms().Segments)
        {
            folder.Text($"set/{segment.Label}/{segment.Name}.txt", segment.Read()[0]);
        }

        return folder["set"];
    }

    /// <summary>The columns of a table that has no quotes.</summary>
    public static OrderedDictionary<string, string[]> Columns(string path)
    {
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return new(
            rows[0].Select((name, c) => KeyValuePair.Create(name, rows.Skip(1).Select(row => row[c]).ToArray()))
        );
    }

    public static double[] Numbers(this string[] cells) =>
        [.. cells.Select(cell => cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture))];
}
