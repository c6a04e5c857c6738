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
        .. recipe.MeasuredBlocks.Select(block => block with { Method = WithFixedModes(block.Method) }),
    ];

    private bool IsMultichannel => blocks.Any(block => block.Method is { IsMultichannel: true });

    /// <summary>The features of <paramref name="signal"/>, averaged over its parts.</summary>
    public Measurement Measure(Signal signal, RunOptions run) =>
        Measurement.Mean([.. Parts(signal, run).Select(part => MeasurePart(part, _ => null, run))]);

    /// <summary>How many signals of this length <see cref="MeasureAll"/> does faster together; 1 if none.</summary>
    public int BatchSize(int length) =>
        IsMultichannel ? 1 : blocks.Max(block => block.Method?.BatchSize(length / recipe.Parts)) ?? 1;

    /// <summary>What <see cref="Measure"/> gives for each of the signals, on the calling thread.</summary>
    public Measurement[] MeasureAll(IReadOnlyList<Signal> signals, RunOptions run)
    {
        int batchSize = signals.Count * recipe.Parts > 1 ? BatchSize(signals.Max(signal => signal.Length)) : 1;
        if (batchSize > 1)
        {
            try
            {
                return MeasureInBatches(signals, batchSize, run);
            }
            catch (InputException)
            {
                // A batch takes the steps in another order. One by one, the error does not depend on the batch.
            }
        }

        return [.. signals.Select(signal => Measure(signal, run))];
    }

    /// <summary>The features of each channel of a segment. A multichannel method splits them together.</summary>
    public Measurement[] MeasureChannels(Signal[] channels, RunOptions run)
    {
        RunOptions inner = channels.Length == 1 ? run with { Progress = null } : run.Inner;
        if (IsMultichannel)
        {
            return MeasureTogether(channels, run, inner);
        }

        var measured = new Measurement[channels.Length];
        run.ForBatches(channels.Length, BatchSize(channels.Max(channel => channel.Length)), batch =>
            MeasureAll(channels[batch.Range], inner).CopyTo(measured, batch.First)
        );
        return measured;
    }

    // A table must keep its shape from row to row.
    private static Decomposer? WithFixedModes(Decomposer? method) =>
        method switch
        {
            SiftingDecomposer { ModeCount: null } open => open with { ModeCount = DefaultModeCount },
            Memd { ModeCount: null } open => open with { ModeCount = DefaultModeCount },
            _ => method,
        };

    private static Signal[] Split(FeatureBlock block, Signal signal, Modes? found, RunOptions run)
    {
        if (block.Method is null)
        {
            return [signal.WithSamples(signal.Memory, "")];
        }

        Modes modes = found ?? block.Method.Decompose(signal, run);
        return block.IncludesResidue ? [.. modes, modes.Residue] : [.. modes];
    }

    private Measurement[] MeasureInBatches(IReadOnlyList<Signal> signals, int batchSize, RunOptions run)
    {
        var measured = new List<Measurement>(signals.Count * recipe.Parts);
        foreach (Signal[] parts in signals.SelectMany(signal => Parts(signal, run)).Chunk(batchSize))
        {
            Modes[]?[] found = Array.ConvertAll(blocks, block =>
                block.Method?.BatchSize(parts[0].Length) > 1 ? block.Method.DecomposeBatch(parts, run) : null
            );
            measured.AddRange(parts.Select((part, p) => MeasurePart(part, b => found[b]?[p], run)));
        }

        return [.. measured.Chunk(recipe.Parts).Select(ofSignal => Measurement.Mean(ofSignal))];
    }

    private Measurement[] MeasureTogether(Signal[] channels, RunOptions run, RunOptions inner)
    {
        Signal[][] parts = [.. channels.Select(channel => Parts(channel, inner))];
        Measurement[][] measured = [.. channels.Select(_ => new Measurement[recipe.Parts])];
        for (int p = 0; p < recipe.Parts; p++)
        {
            Signal[] part = [.. parts.Select(ofChannel => ofChannel[p])];
            IReadOnlyList<Modes>?[] found =
            [
                .. blocks.Select(block =>
                    block.Method is { IsMultichannel: true } ? block.Method.DecomposeChannels(part, inner) : null
                ),
            ];
            RunOptions stage = run.Stage((double)p / recipe.Parts, (p + 1.0) / recipe.Parts);
            stage.For(part.Length, c => measured[c][p] = MeasurePart(part[c], b => found[b]?[c], inner));
        }

        return [.. measured.Select(ofChannel => Measurement.Mean(ofChannel))];
    }

    /// <param name="part">One part of one channel.</param>
    /// <param name="foundModes">Its modes in a block, where they were found with those of other signals.</param>
    /// <param name="run">How the work is run.</param>
    private Measurement MeasurePart(Signal part, Func<int, Modes?> foundModes, RunOptions run)
    {
        var names = new string[blocks.Length][];
        var values = new List<double>();
        for (int b = 0; b < blocks.Length; b++)
        {
            Signal[] modes = Split(blocks[b], part, foundModes(b), run);
            names[b] = Array.ConvertAll(modes, mode => blocks[b].ColumnPrefix + mode.Label);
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
