using System.Runtime.CompilerServices;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads a recording from text: one number in each line, one row of numbers, or a table with a column or a row for each channel.</summary>
internal static class TextRecording
{
    public static RecordingFormat Format { get; } =
        new()
        {
            Name = "text",
            Extensions = [".txt", ".csv", ".tsv"],
            Recognise = head => TextDecoding.IsText(head.Bytes) ? FormatMatch.Possible : FormatMatch.No,
            Open = (source, options) => Read(source.Name, source.ToArray(), options),
        };

    /// <summary>Reads the bytes of a file that messages call <paramref name="name"/>.</summary>
    public static Recording Read(string name, byte[] bytes, ReadOptions options)
    {
        var warnings = new List<string>();
        Signal[] signals = TryReadIntegers(bytes) is { } samples
            ?
            [
                new Signal(samples, SamplingRate.Settle(name, null, 1, samples.Length, options, warnings))
                {
                    Label = "ch1",
                },
            ]
            : TableChannels.Read(Table.FromText(name, bytes, options, warnings), options, warnings);
        return new MemoryRecording(name, Format.Name, signals, warnings);
    }

    // One whole number in each line, as in Bonn, can be read in only one way, so there is no layout to find. Anything else gives null.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[]? TryReadIntegers(ReadOnlySpan<byte> bytes)
    {
        if (
            bytes is not [.., (byte)'\n']
            || bytes[..Math.Min(bytes.Length, 64)].ContainsAny(".,\t "u8)
            || bytes.Count((byte)'\n') is var lines && (lines > Limits.SamplesHeld || lines > bytes.Length / 2)
        )
        {
            return null;
        }

        double[] samples = GC.AllocateUninitializedArray<double>(lines);
        for (int line = 0, at = 0; line < samples.Length; line++, at++)
        {
            int negative = bytes[at] == '-' ? 1 : 0,
                first = at += negative;
            long size = 0;
            for (uint digit; (digit = (uint)(bytes[at] - '0')) <= 9; at++)
            {
                size = (size * 10) + digit;
            }

            bool fits = at - first is >= 1 and <= 15;
            at += bytes[at] == '\r' ? 1 : 0;
            if (!fits || bytes[at] != '\n')
            {
                return null;
            }

            samples[line] = (size ^ -negative) + negative;
        }

        return samples;
    }
}
