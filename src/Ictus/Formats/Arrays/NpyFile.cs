using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Writes NumPy's <c>.npy</c> files. <see cref="EegFile"/> reads them.</summary>
public static class NpyFile
{
    /// <summary>Writes signals exactly, as a <c>float64</c> array with one row for each. The file appears whole or not at all.</summary>
    /// <param name="path">The file to write.</param>
    /// <param name="signals">At least one, all of one length. The format has no place for their labels and rate.</param>
    /// <exception cref="InputException">The lengths differ, or the file cannot be written.</exception>
    public static void Write(string path, IReadOnlyList<Signal> signals)
    {
        if (signals.Count == 0 || signals.Any(signal => signal.Length != signals[0].Length))
        {
            throw new InputException(
                $"{path}: the rows of an array must have one length, and these signals do not. Choose one channel with --channel, or write .edf."
            );
        }

        AtomicFile.Write(path, stream =>
        {
            WriteHeader(stream, signals.Count, signals[0].Length);
            foreach (Signal signal in signals)
            {
                // A span of bytes cannot reach over the longest signals.
                for (int done = 0; done < signal.Length; done += 1 << 20)
                {
                    stream.Write(
                        MemoryMarshal.AsBytes(signal.Samples.Slice(done, Math.Min(1 << 20, signal.Length - done)))
                    );
                }
            }
        });
    }

    // Version 1.0, padded as NumPy does so that the numbers begin at a multiple of 64 bytes.
    private static void WriteHeader(Stream stream, int rows, int columns)
    {
        Span<byte> start = [0x93, .. "NUMPY"u8, 1, 0, 0, 0];
        string fields = Invariant(
            $"{{'descr': '{(BitConverter.IsLittleEndian ? '<' : '>')}f8', 'fortran_order': False, 'shape': ({rows}, {columns}), }}"
        );
        string padded = fields.PadRight(128 - start.Length - 1) + "\n";
        BinaryPrimitives.WriteUInt16LittleEndian(start[8..], (ushort)padded.Length);
        stream.Write(start);
        stream.Write(Encoding.ASCII.GetBytes(padded));
    }
}
