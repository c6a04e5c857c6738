using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Writes NumPy's <c>.npy</c> files. <see cref="EegFile"/> reads them.</summary>
public static class NpyFile
{
    // A span of bytes cannot reach over the longest signals, so they are written in blocks.
    private const int SamplesPerBlock = 1 << 20;

    /// <summary>
    /// Writes signals exactly, as a <c>float64</c> array with one row for each. The file appears whole or not at all.
    /// </summary>
    /// <param name="path">The file to write.</param>
    /// <param name="signals">
    /// At least one, all of one length. The format has no place for their labels and rate.
    /// </param>
    /// <exception cref="InputException">The lengths differ, or the file cannot be written.</exception>
    public static void Write(string path, IReadOnlyList<Signal> signals)
    {
        if (signals.Count == 0 || signals.Any(signal => signal.Length != signals[0].Length))
        {
            throw new InputException(
                DiagnosticCodes.NotWritable,
                path,
                $"{path}: the rows of an array must have one length, and these signals do not. "
                    + $"Choose one channel with {Mention.Channel}, or write .edf."
            );
        }

        AtomicFile.Write(path, stream =>
        {
            WriteHeader(stream, signals.Count, signals[0].Length);
            foreach (Signal signal in signals)
            {
                for (int done = 0; done < signal.Length; done += SamplesPerBlock)
                {
                    int count = Math.Min(SamplesPerBlock, signal.Length - done);
                    stream.Write(MemoryMarshal.AsBytes(signal.Samples.Slice(done, count)));
                }
            }
        });
    }

    // Version 1.0, padded as NumPy does so that the numbers begin at a multiple of 64 bytes.
    private static void WriteHeader(Stream stream, int rows, int columns)
    {
        Span<byte> start = [0x93, .. "NUMPY"u8, 1, 0, 0, 0];
        char order = BitConverter.IsLittleEndian ? '<' : '>';
        string fields = Invariant($"{{'descr': '{order}f8', 'fortran_order': False, 'shape': ({rows}, {columns}), }}");
        string padded = fields.PadRight(128 - start.Length - 1) + "\n";
        BinaryPrimitives.WriteUInt16LittleEndian(start[8..], (ushort)padded.Length);
        stream.Write(start);
        stream.Write(Encoding.ASCII.GetBytes(padded));
    }
}
