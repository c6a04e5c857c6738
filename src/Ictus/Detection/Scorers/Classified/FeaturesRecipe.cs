using System.Text.Json.Nodes;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// The scorer <c>features</c>: the <c>blocks</c> of any recipe of segments, measured in each window of each channel.
/// Each value and its contrast with the channel's past are pooled over the channels.
/// </summary>
internal sealed class FeaturesRecipe : ClassifiedRecipe
{
    private static readonly string[] Pools = ["mean", "highest", "leading"];

    private readonly SignalMeter meter;
    private readonly string[] measures;

    public FeaturesRecipe(JsonObject json, InputSettings input)
        : base(JsonValues.ToObject(json, "scorer", [.. ClassifierKeys, "blocks", "context", "past", "lag"]), input)
    {
        Recipe blocks = RecipeJson.Read(
            new JsonObject { ["blocks"] = json["blocks"]?.DeepClone() },
            new KnownMethods([], [])
        );
        if (blocks.Blocks.Count == 0)
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "blocks",
                "The scorer \"features\" needs a list of \"blocks\"."
            );
        }

        meter = new SignalMeter(blocks);
        ContextSeconds = json.Number("context", 0, 60);
        PastSeconds = json.Number("past", 10, 3600);
        LagSeconds = json.Number("lag", 0, 60);

        measures = [.. ColumnNames.Distinct(MeasureNoise().Columns(blocks.Blocks))];
        string[] ofChannel = [.. measures, .. measures.Select(name => $"{name}_contrast")];
        Columns = [.. Pools.SelectMany(pool => ofChannel.Select(name => $"{pool}_{name}")), "has_past"];
    }

    public override IReadOnlyList<string> Columns { get; }

    /// <summary>How many numbers the blocks give for one window.</summary>
    public int MeasureCount => measures.Length;

    /// <summary>The classifier sees features averaged over this long before and after a step.</summary>
    public double ContextSeconds { get; }

    /// <summary>The past whose median a value is compared with.</summary>
    public double PastSeconds { get; }

    /// <summary>The newest seconds are no past yet, or a seizure would at once be its own background.</summary>
    public double LagSeconds { get; }

    private Index HasPast => Columns.Count - 1;

    public override IRowStream StartRows(int channels) => new BlockRowStream(this, channels);

    public override Past PastOf(ReadOnlySpan<double> row) => row[HasPast] > 0 ? Past.Recent : Past.None;

    public override void Limit(Span<double> row, Past past)
    {
        if (past != Past.None)
        {
            return;
        }

        for (int pool = 0; pool < Pools.Length; pool++)
        {
            row.Slice(((2 * pool) + 1) * MeasureCount, MeasureCount).Fill(double.NaN);
        }

        row[HasPast] = 0;
    }

    /// <summary>Makes the classifier's row from the pooled features around a step.</summary>
    public void Gather(ReadOnlySpan<double> around, bool hasPast, Span<double> row)
    {
        for (int i = 0; i < around.Length; i++)
        {
            // The last bits depend on the width of the processor's vectors, and must not reach a trained model.
            row[i] = (float)around[i];
        }

        row[HasPast] = 1;
        Limit(row, hasPast ? Past.Recent : Past.None);
    }

    /// <summary>The features of each window, compressed by asinh so that a contrast of powers is a ratio.</summary>
    public double[][] Measure(IReadOnlyList<Signal> windows) =>
        Array.ConvertAll(meter.MeasureAll(windows, RunOptions.Default.Inner), Compress);

    private double[] Compress(Measurement measured)
    {
        if (measured.Values.Length != MeasureCount)
        {
            return [.. Enumerable.Repeat(double.NaN, MeasureCount)];
        }

        return Array.ConvertAll(measured.Values, value => double.IsFinite(value) ? Math.Asinh(value) : double.NaN);
    }

    // One window tells the names of the modes, and whether the blocks can work on so few samples.
    private Measurement MeasureNoise()
    {
        var rng = new Rng(0);
        double[] noise = [.. Enumerable.Range(0, Input.WindowSamples).Select(_ => rng.Normal())];
        return meter.Measure(new Signal(noise, Input.RateHz), RunOptions.Default.Inner);
    }
}
