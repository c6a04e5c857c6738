namespace Ictus.Dsp;

/// <summary>Resamples one channel block by block. The output has the same bits for any sizes of blocks.</summary>
internal sealed class ResampleStream(SincTable table)
{
    private const int Run = 2048;

    // The latest inputs. At first it holds copies of the first one, under numbers below zero.
    private readonly double[] recent = new double[table.Taps + Math.Max(Run, table.Taps)];
    private int held;
    private long received,
        written;

    private int After => table.Taps - table.Before - 1;

    /// <summary>Room that is enough for <see cref="Process"/> of so many samples and a <see cref="Finish"/> after it.</summary>
    public int MostOutput(int inputLength) => checked((int)table.OutputsBefore((long)inputLength + After) + 2);

    /// <summary>Takes the next samples, writes the outputs that they complete, and returns how many those are.</summary>
    public int Process(ReadOnlySpan<double> samples, Span<double> output)
    {
        if (received == 0 && !samples.IsEmpty)
        {
            held = table.Before;
            recent.AsSpan(0, held).Fill(samples[0]);
        }

        int count = 0;
        while (!samples.IsEmpty)
        {
            Span<double> room = MakeRoom(Math.Min(samples.Length, recent.Length - table.Taps));
            samples[..room.Length].CopyTo(room);
            samples = samples[room.Length..];
            count += Write(output[count..]);
        }

        return count;
    }

    /// <summary>Ends the stream: writes the outputs that waited for later samples, and returns how many those are.</summary>
    public int Finish(Span<double> output)
    {
        if (received == 0)
        {
            return 0;
        }

        double last = recent[held - 1];
        MakeRoom(After).Fill(last);
        return Write(output);
    }

    private Span<double> MakeRoom(int length)
    {
        if (held + length > recent.Length)
        {
            recent.AsSpan(held - table.Taps, table.Taps).CopyTo(recent);
            held = table.Taps;
        }

        held += length;
        received += length;
        return recent.AsSpan(held - length, length);
    }

    private int Write(Span<double> output)
    {
        output = output[..(int)(table.OutputsBefore(received - After) - written)];
        ReadOnlySpan<double> inputs = recent.AsSpan(0, held);
        if (Lanes512.IsSupported)
        {
            table.Interpolate<Lanes512>(inputs, received - held, output, written);
        }
        else if (LanesNative.IsSupported)
        {
            table.Interpolate<LanesNative>(inputs, received - held, output, written);
        }
        else
        {
            table.Interpolate<LanesOne>(inputs, received - held, output, written);
        }

        written += output.Length;
        return output.Length;
    }
}
