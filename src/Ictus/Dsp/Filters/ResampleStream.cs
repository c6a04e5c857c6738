namespace Ictus.Dsp;

/// <summary>Resamples one channel block by block. The output has the same bits for any sizes of blocks.</summary>
internal sealed class ResampleStream(SincTable table)
{
    private const int BlockLength = 2048;

    // The latest inputs. At the start it is padded with copies of the first input, which have negative indices.
    private readonly double[] history = new double[table.Taps + Math.Max(BlockLength, table.Taps)];
    private int historyLength;
    private long received;
    private long written;

    private int TapsAfter => table.Taps - table.Before - 1;

    /// <summary>
    /// An output length that is enough for <see cref="Process"/> of so many samples and a <see cref="Finish"/> after
    /// it.
    /// </summary>
    public int MaxOutput(int inputLength) => checked((int)table.OutputsBefore((long)inputLength + TapsAfter) + 2);

    /// <summary>
    /// Takes the next samples, writes the outputs that they complete, and returns how many those are.
    /// </summary>
    public int Process(ReadOnlySpan<double> samples, Span<double> output)
    {
        if (received == 0 && !samples.IsEmpty)
        {
            historyLength = table.Before;
            history.AsSpan(0, historyLength).Fill(samples[0]);
        }

        int count = 0;
        while (!samples.IsEmpty)
        {
            Span<double> room = Extend(Math.Min(samples.Length, history.Length - table.Taps));
            samples[..room.Length].CopyTo(room);
            samples = samples[room.Length..];
            count += WriteReadyOutputs(output[count..]);
        }

        return count;
    }

    /// <summary>
    /// Ends the stream: writes the outputs that waited for later samples, and returns how many those are.
    /// </summary>
    public int Finish(Span<double> output)
    {
        if (received == 0)
        {
            return 0;
        }

        double last = history[historyLength - 1];
        Extend(TapsAfter).Fill(last);
        return WriteReadyOutputs(output);
    }

    private Span<double> Extend(int length)
    {
        if (historyLength + length > history.Length)
        {
            history.AsSpan(historyLength - table.Taps, table.Taps).CopyTo(history);
            historyLength = table.Taps;
        }

        historyLength += length;
        received += length;
        return history.AsSpan(historyLength - length, length);
    }

    private int WriteReadyOutputs(Span<double> output)
    {
        output = output[..(int)(table.OutputsBefore(received - TapsAfter) - written)];
        ReadOnlySpan<double> inputs = history.AsSpan(0, historyLength);
        if (Lanes512.IsSupported)
        {
            table.Interpolate<Lanes512>(inputs, received - historyLength, output, written);
        }
        else if (LanesNative.IsSupported)
        {
            table.Interpolate<LanesNative>(inputs, received - historyLength, output, written);
        }
        else
        {
            table.Interpolate<LanesOne>(inputs, received - historyLength, output, written);
        }

        written += output.Length;
        return output.Length;
    }
}
