using Ictus.Decomposition;
using Ictus.Dsp;
using Ictus.Features;
using Ictus.Signals;

namespace Ictus.Recipes;

/// <summary>Takes signals through a recipe's steps: resampling, filter, parts, decompositions and features.</summary>
internal sealed class SignalMeter(Recipe recipe)
{
    /// <summary>How many modes are measured where the method would give as many as each signal has.</summary>
    public const int DefaultModeCount = 5;

    private readonly FeatureBlock[] blocks =
    [
        .. recipe.Blocks.Select(block => block with { Method = WithFixedModes(block.Method) }),
    ];

    /// <summary>The features of <paramref name="signal"/>, averaged over its parts.</summary>
    public Measurement Measure(Signal signal, RunOptions run) =>
        Measurement.Mean([.. Parts(signal, run).Select(part => MeasurePart(part, run))]);

    // A table must keep its shape from row to row.
    private static Decomposer? WithFixedModes(Decomposer? method) =>
        method is SiftingDecomposer { ModeCount: null } open ? open with { ModeCount = DefaultModeCount } : method;

    private static Signal[] Split(FeatureBlock block, Signal signal, RunOptions run)
    {
        if (block.Method is null)
        {
            return [signal.WithSamples(signal.Memory, "")];
        }

        Modes modes = block.Method.Decompose(signal, run);
        return block.IncludesResidue ? [.. modes, modes.Residue] : [.. modes];
    }

    private Measurement MeasurePart(Signal part, RunOptions run)
    {
        var names = new string[blocks.Length][];
        var values = new List<double>();
        for (int b = 0; b < blocks.Length; b++)
        {
            Signal[] modes = Split(blocks[b], part, run);
            names[b] = Array.ConvertAll(modes, mode => mode.Label);
            var ofMode = new double[blocks[b].Features.Count];
            foreach (Signal mode in modes)
            {
                FeatureSet.Compute(blocks[b].Features, mode, ofMode, run);
                values.AddRange(ofMode);
            }
        }

        return new Measurement(names, [.. values]);
    }

    private Signal[] Parts(Signal signal, RunOptions run)
    {
        if (recipe.RateHz is { } rateHz && !SegmentShape.IsSameRate(signal.RateHz, rateHz))
        {
            signal = signal.Resample(rateHz);
        }

        if (signal.Length == 0)
        {
            throw new InputException(DiagnosticCodes.TooShort, null, "It has no samples.");
        }

        int length = signal.Length / recipe.Parts;
        if (length == 0)
        {
            throw new InputException(
                DiagnosticCodes.TooShort,
                null,
                $"It has {signal.Length} samples, too few for the {recipe.Parts} parts of the recipe."
            );
        }

        foreach (FeatureBlock block in blocks)
        {
            FeatureSet.Check(block.Features, signal.Slice(0, length));
        }

        signal = recipe.Filter?.Apply(signal, run) ?? signal;
        return [.. Enumerable.Range(0, recipe.Parts).Select(part => signal.Slice(part * length, length))];
    }
}
