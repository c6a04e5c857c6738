using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Makes a recording of a MATLAB or NumPy file's signal, and of the rate and names beside it.</summary>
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

    private readonly List<Diagnostic> warnings = [];

    public Recording Read(string format)
    {
        Variable.Numbers array = SignalChoice.Choose(file, variables, options.Variable);
        bool isEeglab = SignalChoice.IsEeglabData(array, variables);
        (int channels, int samples, bool isInterleaved) = Layout(array, isEeglab);
        Variable[][] nearby = Nearby(array);
        double? inFileHz = ArrayRate.Find(file, nearby, samples, options.RateHz is not null, warnings);
        double? rateHz = SamplingRate.Settle(file, inFileHz, channels, samples, options, warnings);
        string[] labels = Labels(nearby, channels);
        double[] values = isInterleaved ? Transposed(array.Read(), channels) : array.Read();
        var signals = new Signal[channels];
        long filled = 0;
        for (int c = 0; c < channels; c++)
        {
            Memory<double> channel = values.AsMemory(c * samples, samples);
            filled += GapFilling.Apply(channel.Span, rateHz, options, file, i =>
                Invariant($"{file}: sample {i + 1} of channel \"{labels[c]}\" in {array.Name} is {channel.Span[i]}.")
            );
            signals[c] = new Signal(channel, rateHz) { Label = labels[c], Unit = isEeglab ? "µV" : "" };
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

    // The nearest list of names that has one for each channel, or else ch1, ch2 and so on.
    private static string[] Labels(Variable[][] nearby, int channels)
    {
        foreach (Variable[] group in nearby)
        {
            // The elements of an array of structs, such as chanlocs(1).labels and chanlocs(2).labels, form one list.
            IEnumerable<IEnumerable<Variable.Texts>> lists = group
                .OfType<Variable.Texts>()
                .Where(text => LabelKeys.Contains(text.Key))
                .GroupBy(text => (text.Scope.Split('(')[0], text.Key));
            foreach (IEnumerable<Variable.Texts> list in lists)
            {
                string[] labels = [.. list.SelectMany(text => text.Values).Select(label => label.Trim())];
                if (labels.Length == channels)
                {
                    return labels;
                }
            }
        }

        return [.. Enumerable.Range(1, channels).Select(number => Invariant($"ch{number}"))];
    }

    private (int Channels, int Samples, bool IsInterleaved) Layout(Variable.Numbers array, bool isEeglab)
    {
        const string Advice = "Save it in parts, or as EDF, which is streamed.";
        Limits.CheckSamplesHeld(array.Count, $"{file}: {array}", Advice, file);
        long[] axes = Array.FindAll(array.Shape, length => length > 1);
        if (axes.Length == 1)
        {
            return (1, (int)axes[0], false);
        }

        if (axes is not [var rows, var columns])
        {
            throw new InputException(
                DiagnosticCodes.UnsupportedFormat,
                file,
                $"{file}: {array} has more than two axes. Save one trial, or join the trials into channels × samples."
            );
        }

        if (rows == columns && !isEeglab)
        {
            throw new InputException(
                DiagnosticCodes.AmbiguousLayout,
                file,
                $"{file}: {array} is square, so nothing tells which axis is time. "
                    + $"Save it with more samples than channels."
            );
        }

        bool rowsAreChannels = isEeglab || rows < columns;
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

    // The other variables in groups: first the signal's own struct and what lies in it, then each struct around that.
    private Variable[][] Nearby(Variable.Numbers array)
    {
        string[] scopes = Enumerable
            .Range(0, array.Scope.Length + 1)
            .Reverse()
            .Where(end => end == 0 || array.Name[end - 1] == '.')
            .Select(end => array.Name[..end])
            .ToArray();

        // The rate in a struct that has a signal of its own says nothing about this one.
        bool IsSignal(Variable.Numbers other) =>
            other.Key == array.Key || other.LongestAxis >= Math.Min(ShortestOtherSignal, array.LongestAxis);
        HashSet<string> otherSignalScopes =
        [
            .. variables.OfType<Variable.Numbers>().Where(IsSignal).Select(other => other.Scope).Except(scopes),
        ];
        bool IsWithin(Variable other, string scope) =>
            other.Name.StartsWith(scope, StringComparison.Ordinal)
            && other.Scope != scope
            && !otherSignalScopes.Contains(other.Scope)
            && !otherSignalScopes.Contains(other.Name[..(other.Name.IndexOf('.', scope.Length) + 1)]);

        Variable[] others = [.. variables.Where(other => !ReferenceEquals(other, array))];
        var groups = new List<Variable[]>();
        foreach (string scope in scopes)
        {
            groups.Add(Array.FindAll(others, other => other.Scope == scope));
            groups.Add(Array.FindAll(others, other => IsWithin(other, scope)));
        }

        return [.. groups];
    }
}
