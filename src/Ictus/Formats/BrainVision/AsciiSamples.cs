using System.Globalization;
using System.Runtime.InteropServices;

namespace Ictus.Formats;

/// <summary>
/// Converts the samples that Analyzer exports as text, so that they can be streamed. A line is a frame or, in a
/// vectorised file, a whole channel; it is never held in memory.
/// </summary>
internal sealed class AsciiSamples(ByteSource text, BrainVisionHeader header)
{
    private const int BlockLength = 1 << 14;
    private const int MaxCellLength = 64;

    private readonly long skipLines = header.SkipLines;
    private readonly long skipColumns = header.SkipColumns;
    private readonly bool hasDecimalComma = header.HasDecimalComma;
    private readonly char[] cell = new char[MaxCellLength];
    private readonly List<double> values = [];

    // Null until the first line of a vectorised file has told it.
    private long? valuesPerLine = header.IsVectorised ? header.DataPoints : header.Channels.Count;
    private long line = 1;
    private long linesOfValues;
    private long cellsInLine;
    private int cellLength;

    public static NumberType BinaryType => NumberType.InMemory('f', sizeof(double));

    /// <summary>The numbers in the order of the text, as <see cref="BinaryType"/>.</summary>
    public ByteSource ToBinary()
    {
        using var scratch = new ScratchFile(text.Name);
        using var reader = new StreamReader(text.OpenStream(), bufferSize: BlockLength);
        char[] block = new char[BlockLength];
        char previous = ' ';
        for (int count = reader.Read(block); count > 0; count = reader.Read(block))
        {
            foreach (char c in block.AsSpan(0, count))
            {
                Take(c, previous);
                previous = c;
            }

            Flush(scratch);
        }

        // A last frame that is cut short is left out with a warning, as in a binary file.
        EndCell();
        bool isCutFrame = !header.IsVectorised && cellsInLine - skipColumns < valuesPerLine;
        if (!isCutFrame)
        {
            EndLine();
        }

        if (header.IsVectorised && linesOfValues != header.Channels.Count)
        {
            throw Fault($"it ends after {linesOfValues} channels, and the header has {header.Channels.Count}.");
        }

        Flush(scratch);
        return scratch.ToSource();
    }

    private void Flush(ScratchFile scratch)
    {
        scratch.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(values)));
        values.Clear();
    }

    private void Take(char c, char previous)
    {
        if (c == '\r' || (c == '\n' && previous != '\r'))
        {
            EndCell();
            EndLine();
        }
        else if (c is <= ' ' or ';' || (c == ',' && !hasDecimalComma))
        {
            EndCell();
        }
        else if (line > skipLines)
        {
            cell[Math.Min(cellLength, MaxCellLength - 1)] = c == ',' ? '.' : c;
            cellLength = Math.Min(cellLength + 1, MaxCellLength);
        }
    }

    private void EndCell()
    {
        if (cellLength == 0)
        {
            return;
        }

        ReadOnlySpan<char> digits = cell.AsSpan(0, cellLength);
        cellLength = 0;
        cellsInLine++;
        if (cellsInLine <= skipColumns)
        {
            return;
        }

        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || digits.Length == MaxCellLength)
        {
            throw Fault($"column {cellsInLine} is not a number.");
        }

        values.Add(value);
    }

    private void EndLine()
    {
        if (cellsInLine > 0)
        {
            long count = Math.Max(0, cellsInLine - skipColumns);
            valuesPerLine ??= count;
            if (count != valuesPerLine)
            {
                throw Fault($"it has {count:N0} numbers where {valuesPerLine:N0} belong.");
            }

            linesOfValues++;
        }

        cellsInLine = 0;
        line++;
    }

    private InputException Fault(MessageText what) =>
        new(
            DiagnosticCodes.Damaged,
            text.Name,
            $"{text.Name}, line {line}: {what} Check SkipLines, SkipColumns and DecimalSymbol in its header."
        );
}
