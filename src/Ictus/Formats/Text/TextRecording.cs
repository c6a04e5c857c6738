using System.Runtime.CompilerServices;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Reads a recording from text: one number in each line, one row of numbers, or a table with a column or a row for
/// each channel.
/// </summary>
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
        var warnings = new List<Diagnostic>();
        if (TryReadIntegers(bytes) is { } samples)
        {
            double? rateHz = SamplingRate.Settle(name, null, 1, samples.Length, options, warnings);
            return new MemoryRecording(name, Format.Name, [new Signal(samples, rateHz) { Label = "ch1" }], warnings);
        }

        Table table = Table.FromText(name, bytes, options, warnings);
        return new TableRecording(name, Format.Name, SignalTable.Read(table, options, warnings), warnings);
    }

    // The fast path for one whole number in each line, as in Bonn, which has no layout to find. Null for anything else.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[]? TryReadIntegers(ReadOnlySpan<byte> bytes)
    {
        if (bytes is not [.., (byte)'\n'] || bytes[..Math.Min(bytes.Length, 64)].ContainsAny(".,\t "u8))
        {
            return null;
        }

        int lines = bytes.Count((byte)'\n');
        if (lines > Limits.SamplesHeld || lines > bytes.Length / 2)
        {
            return null;
        }

        double[] samples = GC.AllocateUninitializedArray<double>(lines);
        for (int line = 0, at = 0; line < samples.Length; line++, at++)
        {
            int negative = bytes[at] == '-' ? 1 : 0;
            at += negative;
            int first = at;
            long size = 0;
            uint digit = (uint)(bytes[at] - '0');
            while (digit <= 9)
            {
                size = (size * 10) + digit;
                at++;
                digit = (uint)(bytes[at] - '0');
            }

            bool fits = at - first is >= 1 and <= 15;
            at += bytes[at] == '\r' ? 1 : 0;
            if (!fits || bytes[at] != '\n')
            {
                return null;
            }

            // Branchless negation, since the sign of EEG is unpredictable.
            samples[line] = (size ^ -negative) + negative;
        }

        return samples;
    }
}
