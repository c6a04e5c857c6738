using System.Buffers.Binary;
using System.Text.Json.Nodes;
using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>
/// The network. Convolutions that are the same for every channel take a waveform down to one step for each hop, and
/// further ones join that with the channel's <see cref="Steadiness"/>. The mean and the maximum of their features over
/// the channels go through a head that looks further in time.
/// </summary>
internal sealed class NetworkScorer : Scorer
{
    private const int FirstTaps = 8;
    private const int HalvingTaps = 4;

    public NetworkScorer(NetworkRecipe recipe)
    {
        Recipe = recipe;
        int width = recipe.ChannelWidth;
        Wave =
        [
            new ConvolutionLayer(NetworkInput.Features, recipe.Widths[0], FirstTaps, stride: 2),
            .. recipe.Widths.Zip(recipe.Widths.Skip(1), (inputs, outputs) =>
                new ConvolutionLayer(inputs, outputs, HalvingTaps, stride: 2)
            ),
        ];
        Channel =
        [
            new ConvolutionLayer(WaveWidth + Steadiness.Features, width, taps: 1, stride: 1),
            .. recipe.ChannelTaps.Select(taps => new ConvolutionLayer(width, width, taps, stride: 1)),
        ];
        Head =
        [
            new ConvolutionLayer(MeanMaxPool.Rows * width, recipe.HeadWidth, taps: 1, stride: 1),
            .. recipe.HeadTaps.Select(taps => new ConvolutionLayer(
                recipe.HeadWidth,
                recipe.HeadWidth,
                taps,
                stride: 1
            )),
        ];
        ChannelReadout = new Readout(width);
        StepReadout = new Readout(recipe.HeadWidth);
    }

    public NetworkRecipe Recipe { get; }

    public ConvolutionLayer[] Wave { get; }

    public int WaveWidth => Recipe.Widths[^1];

    public ConvolutionLayer[] Channel { get; }

    public ConvolutionLayer[] Head { get; }

    /// <summary>Gives the log odds that one channel shows a seizure, which is that channel's part.</summary>
    public Readout ChannelReadout { get; }

    public Readout StepReadout { get; }

    /// <summary>Every fitted list of numbers, with its name in a model file.</summary>
    public IEnumerable<(string Name, float[] Values)> Parameters =>
        [
            .. Named("wave", Wave),
            .. Named("channel", Channel),
            .. Named("head", Head),
            ("channel.readout", ChannelReadout.Parameters),
            ("step.readout", StepReadout.Parameters),
        ];

    public static NetworkScorer FromJson(NetworkRecipe recipe, JsonNode? json)
    {
        var network = new NetworkScorer(recipe);
        JsonObject stored = JsonValues.ToObject(
            json,
            "model's network",
            [.. network.Parameters.Select(one => one.Name)]
        );
        foreach ((string name, float[] values) in network.Parameters)
        {
            byte[] bytes = new byte[2 * values.Length];
            string text = JsonValues.To<string>(stored[name], name);
            if (!Convert.TryFromBase64String(text, bytes, out int length) || length != bytes.Length)
            {
                throw DetectorFile.RecipeMismatch();
            }

            for (int i = 0; i < values.Length; i++)
            {
                values[i] = (float)BinaryPrimitives.ReadHalfLittleEndian(bytes.AsSpan(2 * i));
            }

            if (!values.All(float.IsFinite))
            {
                throw new InputException(
                    DiagnosticCodes.Damaged,
                    null,
                    $"The model is damaged: \"{name}\" holds what is no number. Train it again."
                );
            }
        }

        return network;
    }

    public override IScoreStream Start(int channels) => new NetworkStream(this, channels);

    /// <summary>Each list is stored as little-endian 16-bit floats in Base64.</summary>
    public override JsonObject ToJson()
    {
        var json = new JsonObject();
        foreach ((string name, float[] values) in Parameters)
        {
            byte[] bytes = new byte[2 * values.Length];
            for (int i = 0; i < values.Length; i++)
            {
                BinaryPrimitives.WriteHalfLittleEndian(bytes.AsSpan(2 * i), (Half)values[i]);
            }

            json[name] = Convert.ToBase64String(bytes);
        }

        return json;
    }

    private static IEnumerable<(string, float[])> Named(string part, ConvolutionLayer[] layers)
    {
        foreach ((int i, ConvolutionLayer layer) in layers.Index())
        {
            yield return (Invariant($"{part}{i + 1}.weights"), layer.Weights);
            yield return (Invariant($"{part}{i + 1}.biases"), layer.Biases);
        }
    }
}
