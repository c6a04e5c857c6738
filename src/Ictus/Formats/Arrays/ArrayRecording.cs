using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Makes a recording of the variables of a MATLAB or NumPy file: the signal, and the rate and channel names beside it.</summary>
internal sealed class ArrayRecording(string file, IReadOnlyList<Variable> variables, ReadOptions options)
{
    private const int ShortestOtherSignal = 512;

    private static readonly string[] LabelKeys =
    [
        "labels",
        "label",
        "channels",
        "channel",
        "chans",
        "chnames",
        "channames",
        "channelnames",
        "chlabels",
        "chanlabels",
        "channellabels",
        "electrodes",
        "names",
        "clab",
    ];

    private readonly List<string> warnings = [];

    public Recording Read(string format)
    {
        Variable.Numbers array = SignalChoice.Choose(file, variables, options.Variable);
        bool isEeglab = SignalChoice.IsEeglabData(array, variables);
        (int channels, int samples, bool isInterleaved) = Layout(array, isEeglab);
        Variable[][] nearby = Nearby(array);
        double? rateHz = SamplingRate.Settle(
            file,
            ArrayRate.Find(file, nearby, samples, options.RateHz is not null, warnings),
            channels,
            samples,
            options,
            warnings
        );
        string[] labels = Labels(nearby, channels);
        double[] values = isInterleaved ? Transposed(array.Read(), channels) : array.Read();
        var signals = new Signal[channels];
        long filled = 0;
        for (int c = 0; c < channels; c++)
        {
            Memory<double> channel = values.AsMemory(c * samples, samples);
            filled += GapFilling.Apply(channel.Span, rateHz, options, i =>
                Invariant($"{file}: sample {i + 1} of channel \"{labels[c]}\" in {array.Name} is {channel.Span[i]}.")
            );
            signals[c] = new Signal(channel, rateHz) { Label = labels[c], Unit = isEeglab ? "µV" : "" };
        }

        if (channels > 1 && RisesEvenly(signals[0].Samples) && !RisesEvenly(signals[1].Samples))
        {
            warnings.Add(
                $"{file}: channel 1 of {array.Name} rises evenly, like a time axis, but is read as a signal. Choose the others with --channel."
            );
        }

        warnings.AddRange(filled > 0 ? [GapFilling.Report(file, filled)] : []);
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

    private static string[] Labels(Variable[][] nearby, int channels) =>
        nearby
            .SelectMany(group =>
                group
                    .OfType<Variable.Texts>()
                    .Where(text => LabelKeys.Contains(text.Key))
                    .GroupBy(text => (text.Scope.Split('(')[0], text.Key))
            )
            .Select(list => list.SelectMany(text => text.Values).Select(label => label.Trim()).ToArray())
            .FirstOrDefault(list => list.Length == channels)
        ?? [.. Enumerable.Range(1, channels).Select(number => Invariant($"ch{number}"))];

    private (int Channels, int Samples, bool IsInterleaved) Layout(Variable.Numbers array, bool isEeglab)
    {
        Limits.CheckSamplesHeld(array.Count, $"{file}: {array}", "Save it in parts, or as EDF, which is streamed.");
        long[] axes = Array.FindAll(array.Shape, length => length > 1);
        if (axes is not [var rows, var columns])
        {
            return axes.Length == 1
                ? (1, (int)axes[0], false)
                : throw new InputException(
                    $"{file}: {array} has more than two axes. Save one trial, or join the trials into channels × samples."
                );
        }

        if (rows == columns && !isEeglab)
        {
            throw new InputException(
                $"{file}: {array} is square, so nothing tells which axis is time. Save it with more samples than channels."
            );
        }

        bool rowsAreChannels = isEeglab || rows < columns;
        (long channels, long samples) = rowsAreChannels ? (rows, columns) : (columns, rows);
        return channels <= Limits.Channels
            ? ((int)channels, (int)samples, rowsAreChannels == array.IsColumnMajor)
            : throw new InputException(
                Invariant($"{file}: {array} has {channels:N0} channels; the limit is {Limits.Channels:N0}. Save fewer.")
            );
    }

    // First the signal's own struct and what lies in it, then each struct around that. The rate of another element of
    // an array of structs, or of another variable that has its own signal, says nothing about this one.
    private Variable[][] Nearby(Variable.Numbers array)
    {
        string[] scopes =
        [
            .. Enumerable
                .Range(0, array.Scope.Length + 1)
                .Reverse()
                .Where(end => end == 0 || array.Name[end - 1] == '.')
                .Select(end => array.Name[..end]),
        ];
        bool IsSignal(Variable.Numbers other) =>
            other.Key == array.Key || other.LongestAxis >= Math.Min(ShortestOtherSignal, array.LongestAxis);
        HashSet<string> taken =
        [
            .. variables.OfType<Variable.Numbers>().Where(IsSignal).Select(other => other.Scope).Except(scopes),
        ];
        bool IsWithin(Variable other, string scope) =>
            other.Name.StartsWith(scope, StringComparison.Ordinal)
            && other.Scope != scope
            && !taken.Contains(other.Scope)
            && !taken.Contains(other.Name[..(other.Name.IndexOf('.', scope.Length) + 1)]);
        Variable[] others = [.. variables.Where(other => !ReferenceEquals(other, array))];
        return
        [
            .. scopes.SelectMany(scope =>
                new[]
                {
                    Array.FindAll(others, other => other.Scope == scope),
                    Array.FindAll(others, other => IsWithin(other, scope)),
                }
            ),
        ];
    }
}
