using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Makes a recording of a MATLAB or NumPy file's signal, and of the rate and names beside it.</summary>
internal sealed class ArrayRecording(string file, IReadOnlyList<Variable> variables, ReadOptions options)
{
    private readonly List<Diagnostic> warnings = [];

    public Recording Read(string format)
    {
        Variable.Numbers array = SignalChoice.Choose(file, variables, options.Variable);
        var nearby = new NearbyVariables(variables, array);
        (int channels, int samples, bool isInterleaved) = Layout(array, nearby);
        double? inFileHz = ArrayRate.Find(file, nearby.Groups, samples, options.RateHz is not null, warnings);
        double? rateHz = SamplingRate.Settle(file, inFileHz, channels, samples, options, warnings);
        string[] labels = nearby.Labels(channels);
        string[] units = nearby.Units(channels);
        double[] values = isInterleaved ? Transposed(array.Read(), channels) : array.Read();
        var signals = new Signal[channels];
        long filled = 0;
        for (int c = 0; c < channels; c++)
        {
            Memory<double> channel = values.AsMemory(c * samples, samples);
            filled += GapFilling.Apply(channel.Span, rateHz, options, file, i =>
                Invariant($"{file}: sample {i + 1} of channel \"{labels[c]}\" in {array.Name} is {channel.Span[i]}.")
            );
            signals[c] = new Signal(channel, rateHz) { Label = labels[c], Unit = units[c] };
        }

        if (channels > 1 && RisesEvenly(signals[0].Samples) && !RisesEvenly(signals[1].Samples))
        {
            var warning = new Diagnostic(
                DiagnosticCodes.RisingValues,
                file,
                $"{file}: channel 1 of {array.Name} rises evenly, like a time axis, but is read as a signal. "
                    + $"Choose the others with {Mention.Channel}."
            );
            warnings.Add(warning);
        }

        if (filled > 0)
        {
            warnings.Add(GapFilling.Warning(file, file, filled));
        }

        return new MemoryRecording(file, format, signals, warnings);
    }

    private static bool RisesEvenly(ReadOnlySpan<double> values)
    {
        double step = (values[^1] - values[0]) / (values.Length - 1);
        int even = 1;
        while (even < values.Length && Math.Abs(values[even] - values[even - 1] - step) < step / 2)
        {
            even++;
        }

        return even == values.Length && even >= 16;
    }

    private static double[] Transposed(double[] values, int channels)
    {
        // A tile's rows stay in the cache while each channel takes its share of them.
        const int Tile = 64;
        int samples = values.Length / channels;
        double[] result = GC.AllocateUninitializedArray<double>(values.Length);
        for (int first = 0; first < samples; first += Tile)
        {
            for (int c = 0; c < channels; c++)
            {
                for (int i = first; i < Math.Min(samples, first + Tile); i++)
                {
                    result[(c * samples) + i] = values[(i * channels) + c];
                }
            }
        }

        return result;
    }

    private (int Channels, int Samples, bool IsInterleaved) Layout(Variable.Numbers array, NearbyVariables nearby)
    {
        const string Advice = "Save it in parts, or as EDF, which is streamed.";
        Limits.CheckSamplesHeld(array.Count, $"{file}: {array}", Advice, file);
        long[] axes = array.Axes;
        if (axes.Length == 1)
        {
            return (1, (int)axes[0], false);
        }

        if (axes.Length == 3)
        {
            throw EpochFile.NotOneRecording(file, $"{array}");
        }

        if (axes is not [var rows, var columns])
        {
            throw new InputException(
                DiagnosticCodes.UnsupportedFormat,
                file,
                $"{file}: {array} has more than three axes. Save channels × samples, or epochs × channels × samples."
            );
        }

        bool isTrial = SignalChoice.IsFieldTripTrial(array, variables) && nearby.NamesChannels(rows);
        if (rows == columns && !isTrial)
        {
            throw new InputException(
                DiagnosticCodes.AmbiguousLayout,
                file,
                $"{file}: {array} is square, so nothing tells which axis is time. "
                    + $"Save it with more samples than channels."
            );
        }

        bool rowsAreChannels = isTrial || AreChannels(rows, columns, nearby);
        long channels = rowsAreChannels ? rows : columns;
        long samples = rowsAreChannels ? columns : rows;
        if (channels > Limits.Channels)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                file,
                $"{file}: {array} has {channels:N0} channels; the limit is {Limits.Channels:N0}. Save fewer."
            );
        }

        return ((int)channels, (int)samples, rowsAreChannels == array.IsColumnMajor);
    }

    // What the file says of an axis counts first. Otherwise time is the longer one.
    private static bool AreChannels(long rows, long columns, NearbyVariables nearby)
    {
        if (nearby.HasTimeAxis(rows) != nearby.HasTimeAxis(columns))
        {
            return nearby.HasTimeAxis(columns);
        }

        if (nearby.NamesChannels(rows) != nearby.NamesChannels(columns))
        {
            return nearby.NamesChannels(rows);
        }

        return rows < columns;
    }
}
