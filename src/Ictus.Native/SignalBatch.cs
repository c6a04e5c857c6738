using System.Numerics.Tensors;
using Ictus.Signals;

namespace Ictus.Native;

/// <summary>The caller's samples as signals. They are copied only to convert them to µV.</summary>
internal sealed class SignalBatch
{
    private readonly Numbers samples;
    private readonly SampleLayout layout;
    private readonly Preparation prepared;

    // Null where nothing describes the channels, as for the rows of a plain batch, which may be millions.
    private readonly Channel[]? channels;

    /// <inheritdoc cref="SampleLayout(Call, int)"/>
    public SignalBatch(Call call, int leastRankWithChannels)
    {
        samples = call.Samples;
        layout = new SampleLayout(call, leastRankWithChannels);
        if (layout.Rows == 0 || layout.Length == 0)
        {
            throw new InputException(DiagnosticCodes.TooShort, null, "There are no samples.");
        }

        Limits.CheckSamplesHeld(layout.Length, "A signal");
        prepared = call.Request.Preparation("prepared");
        bool areEpochs = leastRankWithChannels == SampleLayout.RankOfEpochs;
        channels = areEpochs || layout.DescribesChannels ? layout.Describe() : null;
    }

    public int Count => layout.Rows;

    public int Channels => layout.Channels;

    public int Epochs => Count / Channels;

    public int Length => (int)layout.Length;

    /// <summary>The signals of one epoch.</summary>
    public Signal[] ChannelsOf(int epoch) => Take(epoch * Channels, Channels);

    public Signal[] Take(int first, int count)
    {
        var signals = new Signal[count];
        for (int i = 0; i < count; i++)
        {
            signals[i] = SignalAt(first + i);
        }

        return signals;
    }

    /// <summary>The epochs, each read only when it is needed.</summary>
    public IEnumerable<Segment> Segments() =>
        Enumerable.Range(0, Epochs).Select(epoch => new Segment($"Epoch {epoch}", "", () => ChannelsOf(epoch)));

    private Signal SignalAt(int row)
    {
        ReadOnlyMemory<double> values = samples.RowAsMemory(row, Length);
        if (channels?[row % Channels] is not { } channel)
        {
            return new Signal(values, layout.RateHz);
        }

        if (VoltageUnits.Parse(channel.Unit) is not { } unit)
        {
            return new Signal(values, layout.RateHz) { Label = channel.Label, Preparation = prepared };
        }

        if (unit != VoltageUnit.Microvolt)
        {
            double[] microvolts = LargeArray.Uninitialized(Length);
            TensorPrimitives.Multiply(values.Span, unit.Microvolts(), microvolts);
            values = microvolts;
        }

        // The caller has stated the unit, so that of a recipe or model does not apply.
        return new Signal(values, layout.RateHz)
        {
            Label = channel.Label,
            Unit = "µV",
            Preparation = prepared with { Unit = unit },
        };
    }
}
