using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Tells which axes of a MATLAB or NumPy array are its epochs, channels and samples.</summary>
internal static class EpochArray
{
    // An epoch may have more channels than samples if both counts are ordinary ones.
    private const int ManyChannels = 128;
    private const int FewSamples = 64;

    // The order of MNE and of the manual, then those of EEGLAB, of Keras and of the rest.
    private static readonly AxisOrder Documented = new(0, 1, 2);
    private static readonly AxisOrder[] MatlabOrders =
    [
        Documented,
        new(2, 0, 1),
        new(2, 1, 0),
        new(0, 2, 1),
        new(1, 0, 2),
        new(1, 2, 0),
    ];
    private static readonly AxisOrder[] NumPyOrders = [Documented, new(0, 2, 1), .. MatlabOrders];

    /// <summary>Whether an array has three axes, of which only that of the channels may have one place.</summary>
    public static bool HasEpochShape(Variable.Numbers array) => array.Axes.Length == 3 || array.Shape is [> 1, 1, > 1];

    /// <summary>The epochs that are the file's signal; null if that is not an array of epochs.</summary>
    public static EpochSet? Find(ArrayFile file)
    {
        if (!file.Variables.OfType<Variable.Numbers>().Any(HasEpochShape))
        {
            return null;
        }

        Variable.Numbers array = SignalChoice.Choose(file.Name, file.Variables, file.Options.Variable);
        if (!HasEpochShape(array))
        {
            return null;
        }

        long[] shape = array.Shape.Length == 3 ? array.Shape : array.Axes;
        var warnings = new List<Diagnostic>();
        var nearby = new NearbyVariables(file.Variables, array);
        var vectors = new EpochVectors(file, array, nearby);
        AxisOrder order = ChooseOrder(file, array, shape, nearby, vectors, warnings);
        EpochSet.CheckSize(file.Name, array.Count, shape[order.Epoch]);
        int count = (int)shape[order.Epoch];
        int channelCount = ChannelLimit.Check(file.Name, shape[order.Channel]);
        int length = (int)shape[order.Sample];

        double? inFileHz = ArrayRate.Find(file.Name, nearby.Groups, length, file.Options.RateHz is not null, warnings);
        double? rateHz = SamplingRate.Settle(file.Name, inFileHz, channelCount, length, file.Options, warnings);
        Channel[] channels =
        [
            .. nearby
                .Labels(channelCount)
                .Zip(nearby.Units(channelCount), (label, unit) => new Channel(label, rateHz, unit, length)),
        ];
        int StepOf(int axis) =>
            (int)Variable.Numbers.CountOf(array.IsColumnMajor ? shape[..axis] : shape[(axis + 1)..]);

        var steps = new EpochSteps(StepOf(order.Epoch), StepOf(order.Channel), StepOf(order.Sample));
        return new EpochSet(file.Format, count, ChannelKinds.Assign(channels), steps, array.Read, warnings)
        {
            Labels = vectors.Labels(count, warnings),
            Groups = vectors.Groups(count),
        };
    }

    // Names of channels, a vector of times and one of labels each state the length of an axis.
    private static AxisOrder ChooseOrder(
        ArrayFile file,
        Variable.Numbers array,
        long[] shape,
        NearbyVariables nearby,
        EpochVectors vectors,
        List<Diagnostic> warnings
    )
    {
        int Statements(AxisOrder order) =>
            (vectors.HasLabels(shape[order.Epoch]) ? 1 : 0)
            + (nearby.NamesChannels(shape[order.Channel]) || shape[order.Channel] == 1 ? 1 : 0)
            + (nearby.HasTimeAxis(shape[order.Sample]) ? 1 : 0);
        bool IsPlausible(AxisOrder order) =>
            shape[order.Sample] >= shape[order.Channel]
            || (shape[order.Channel] <= ManyChannels && shape[order.Sample] >= FewSamples);

        bool isNumPy = file.Format.StartsWith(ArrayFormats.NumPy.Name, StringComparison.Ordinal);
        AxisOrder chosen = (isNumPy ? NumPyOrders : MatlabOrders)
            .OrderByDescending(Statements)
            .ThenByDescending(IsPlausible)
            .First();
        bool isSettled = Statements(chosen) >= 2 || (chosen == Documented && (isNumPy || Statements(chosen) == 1));
        if (!isSettled)
        {
            var warning = new Diagnostic(
                DiagnosticCodes.AxesAssumed,
                file.Name,
                $"{file.Name}: {array} was taken for {shape[chosen.Epoch]} epochs of {shape[chosen.Channel]} channels "
                    + $"and {shape[chosen.Sample]} samples. To settle it, save the labels as y and the names of the "
                    + $"channels as ch_names beside it."
            );
            warnings.Add(warning with { IsGuess = true });
        }

        return chosen;
    }

    /// <summary>The index of each axis.</summary>
    private sealed record AxisOrder(int Epoch, int Channel, int Sample);
}
