using System.Numerics;
using System.Text.Json.Nodes;
using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>The scorer <c>network</c>: a small convolutional network on the waveforms themselves.</summary>
internal sealed class NetworkRecipe : TrainableScorerRecipe
{
    private const int MostWidth = 256;

    public NetworkRecipe(JsonObject json, InputSettings input)
    {
        JsonValues.ToObject(
            json,
            "scorer",
            [
                .. Keys,
                "lowPass",
                "microvolts",
                "widths",
                "channelWidth",
                "channelTaps",
                "headWidth",
                "headTaps",
                "batches",
            ]
        );
        Input = input;
        LowPassHz = json.Number("lowPass", 5, 0.49 * input.RateHz);
        Microvolts = json.Number("microvolts", 1, 1000);
        int[] widths = [.. JsonValues.To<IReadOnlyList<int>>(json["widths"], "widths").DefaultIfEmpty()];
        int halvings = BitOperations.Log2((uint)input.HopSamples);
        Widths = [.. Enumerable.Range(0, halvings).Select(i => widths[Math.Min(i, widths.Length - 1)])];
        ChannelWidth = JsonValues.To<int>(json["channelWidth"], "channelWidth");
        ChannelTaps = Taps(json, "channelTaps");
        HeadWidth = JsonValues.To<int>(json["headWidth"], "headWidth");
        HeadTaps = Taps(json, "headTaps");
        Batches = (int)json.Number("batches", 1, 1_000_000);
        CheckShape();
        PeakSpectra = new PeakSpectra(input);
    }

    public InputSettings Input { get; }

    public PeakSpectra PeakSpectra { get; }

    /// <summary>Amplifiers and exports differ most above this, so the network is not shown it.</summary>
    public double LowPassHz { get; }

    /// <summary>The amplitude above which the input is compressed.</summary>
    public double Microvolts { get; }

    /// <summary>The features after each layer that halves the rate. The last gives one step a hop.</summary>
    public int[] Widths { get; }

    /// <summary>The features of a channel after those layers.</summary>
    public int ChannelWidth { get; }

    /// <summary>The steps that each further layer of a channel sees.</summary>
    public int[] ChannelTaps { get; }

    /// <summary>The features after the channels have been pooled.</summary>
    public int HeadWidth { get; }

    /// <summary>The steps that each layer after the pooling sees.</summary>
    public int[] HeadTaps { get; }

    /// <summary>The most batches to train on.</summary>
    public int Batches { get; }

    public override Scorer Read(JsonNode? stored) => NetworkScorer.FromJson(this, stored);

    public override ScorerFit Prepare(IReadOnlyList<Clip> clips, RunOptions run)
    {
        TrainingClip[] prepared = TrainingClip.AllOf(clips, Input, run);
        return (isSeen, fitting) =>
            new NetworkTrainer(this, [.. prepared.Where(one => isSeen(one.Clip))], fitting).Train();
    }

    private static int[] Taps(JsonObject json, string key)
    {
        int[] taps = [.. JsonValues.To<IReadOnlyList<int>>(json[key], key)];
        if (taps.Length > 8 || taps.Any(count => count is < 1 or > 31 || count % 2 == 0))
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                key,
                $"\"{key}\" must be up to 8 odd numbers from 1 to 31."
            );
        }

        return taps;
    }

    private void CheckShape()
    {
        if (
            Widths
                .Append(ChannelWidth)
                .Append(HeadWidth)
                .Any(width => width is < 1 or > MostWidth || width % MatrixProduct.ColumnMultiple != 0)
        )
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "widths",
                $"Every width of the network must be a multiple of {MatrixProduct.ColumnMultiple} up to {MostWidth}."
            );
        }

        if (!BitOperations.IsPow2(Input.HopSamples) || Input.WindowSamples / Input.HopSamples is not (2 or 4 or 6 or 8))
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "hop",
                $"Each layer of the network halves the rate, so a \"hop\" must be a power of two samples, and the "
                    + $"\"window\" 2, 4, 6 or 8 hops. They are {Input.HopSamples} and {Input.WindowSamples} samples."
            );
        }
    }
}
