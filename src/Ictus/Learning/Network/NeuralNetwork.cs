using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>
/// A perceptron with one hidden layer of rectified units and a softmax output, trained on the log loss by Adam (Kingma
/// and Ba 2015).
/// </summary>
public sealed record NeuralNetwork : Classifier
{
    private const int BatchRows = 32;

    /// <inheritdoc/>
    public override string Name => "network";

    /// <inheritdoc/>
    public override string Summary => "Neural network with one hidden layer";

    /// <summary>The number of hidden units; 32 by default.</summary>
    public int HiddenUnits { get; init; } = 32;

    /// <summary>The passes over the training rows; 100 by default.</summary>
    public int Epochs { get; init; } = 100;

    /// <summary>The first step size, which then falls evenly to 0; 0.01 by default.</summary>
    public double Rate { get; init; } = 0.01;

    /// <summary>Half this times the summed squared weights is added to the mean loss; 0.001 by default.</summary>
    public double L2 { get; init; } = 1e-3;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("hidden", "The number of hidden units", HiddenUnits, value =>
                this with
                {
                    HiddenUnits = value,
                }
            ),
            MethodOption.Of("epochs", "Passes over the training rows", Epochs, value => this with { Epochs = value }),
            MethodOption.Of("rate", "The learning rate at the start", Rate, value => this with { Rate = value }),
            MethodOption.Of("l2", "The penalty on large weights", L2, value => this with { L2 = value }),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("hidden", HiddenUnits, 1, 4096);
        OptionException.ThrowIfOutside("epochs", Epochs, 1, 100_000);
        OptionException.ThrowIfNotPositive("rate", Rate);
        OptionException.ThrowIfOutside("rate", Rate, 0, 1);
        OptionException.ThrowIfOutside("l2", L2, 0, 1e6);
    }

    internal override TrainedClassifier Load(JsonNode? json, int columns, int classes) =>
        Perceptron.FromJson(json, columns, HiddenUnits, classes);

    private protected override TrainedClassifier Fit(LabelledMatrix data, RunOptions run)
    {
        // Gradient descent needs columns of one scale, whatever the pipeline did. The weights absorb it afterwards.
        var scaler = Scaler.Fit(data, Scaling.Standard, run with { Progress = null });
        LabelledMatrix scaled = scaler.Apply(data);
        var rng = new Rng(run.Seed);
        var network = Perceptron.Random(data.ColumnCount, HiddenUnits, data.ClassCount, rng);
        var hidden = new Adam(network.Hidden);
        var output = new Adam(network.Output);

        int[] rows = [.. Enumerable.Range(0, data.RowCount)];
        double meanWeight = data.Weights().Average();
        for (int epoch = 0; epoch < Epochs; epoch++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            rng.Shuffle<int>(rows);
            for (int start = 0; start < rows.Length; start += BatchRows)
            {
                foreach (int row in rows.AsSpan(start, Math.Min(BatchRows, rows.Length - start)))
                {
                    double share = data.Weight(row) / meanWeight / Math.Min(BatchRows, rows.Length);
                    network.AddGradient(scaled.Row(row), data.Labels[row], share, hidden.Gradient, output.Gradient);
                }

                double rate = Rate * (Epochs - epoch) / Epochs;
                hidden.Step(rate, L2);
                output.Step(rate, L2);
            }

            run.Progress?.Report((epoch + 1.0) / Epochs);
        }

        network.Hidden.Absorb(scaler.Centre, scaler.Spread);
        return network;
    }
}
