using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>
/// Trains one network, on one thread. From time to time it looks for the background that it gets wrong.
/// </summary>
internal sealed class NetworkTrainer(NetworkRecipe recipe, TrainingClip[] clips, RunOptions run)
{
    private const int BatchSize = 24;
    private const float WeightRate = 0.02f;
    private const float WeightDecay = 0.03f;
    private const float BiasRate = 0.003f;
    private const double WarmUpShare = 0.03;

    // The allowance for invisible seizures grows over the first batches. A network that has it from the start can
    // settle on calling everything background.
    private const double InvisibleShare = 0.08;
    private const double InvisibleRampShare = 0.3;

    // A little EEG is learnt by heart long before all the batches of the recipe are done.
    private const double BatchesPerHour = 1500;
    private const int LeastBatches = 150;

    // The shares of the training after which background is searched for false alarms.
    private static readonly double[] MiningTimes = [0.2, 0.4, 0.6, 0.8];

    private readonly NetworkScorer network = new(recipe);
    private readonly Rng rng = new(run.Seed);

    public NetworkScorer Train()
    {
        Initialise();
        var maker = new ExcerptMaker(recipe.Input, clips, rng);
        var gradient = new NetworkGradient(network, ExcerptMaker.MostSteps);
        LayerGradient[] layers = gradient.Layers;
        Muon[] weights = [.. layers.Select(one => new Muon(one.Layer.Weights, one.Layer.Outputs))];
        (RmsProp Optimiser, float[] Gradient)[] biases =
        [
            .. layers.Select(one => (new RmsProp(one.Layer.Biases), one.Biases)),
            (new RmsProp(network.ChannelReadout.Parameters), gradient.ChannelReadout),
            (new RmsProp(network.StepReadout.Parameters), gradient.StepReadout),
        ];

        double hours = clips.Sum(one => one.Clip.DurationSeconds) / 3600;
        int batches = (int)Math.Min(recipe.Batches, Math.Max(LeastBatches, BatchesPerHour * hours));
        for (int batch = 0; batch < batches; batch++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (MiningTimes.Any(share => batch == (int)(share * batches)))
            {
                maker.HardBackground = HardBackground.Find(gradient, maker, rng);
            }

            gradient.InvisibleShare = (float)(InvisibleShare * Math.Min(1, batch / (InvisibleRampShare * batches)));
            gradient.Clear();
            for (int i = 0; i < BatchSize; i++)
            {
                gradient.Add(maker.Make());
            }

            float pace = Pace((batch + 0.5) / batches);
            for (int i = 0; i < layers.Length; i++)
            {
                weights[i].Step(layers[i].Weights, pace * WeightRate, WeightDecay);
            }

            Array.ForEach(biases, one => one.Optimiser.Step(one.Gradient, pace * BiasRate));
            run.Progress?.Report((batch + 1.0) / batches);
        }

        // Through its stored form, so that a trained model and its file give the same bits.
        return NetworkScorer.FromJson(recipe, network.ToJson());
    }

    // A short rise, and then a straight fall to zero.
    private static float Pace(double progress) => (float)Math.Min(progress / WarmUpShare, 1 - progress);

    // He's initialisation. A residual layer starts near the identity.
    private void Initialise()
    {
        foreach (ConvolutionLayer layer in network.Wave.Concat(network.Channel).Concat(network.Head))
        {
            double deviation = Math.Sqrt(2.0 / (layer.Taps * layer.Inputs)) * (layer.IsResidual ? 0.3 : 1);
            foreach (ref float weight in layer.Weights.AsSpan())
            {
                weight = (float)(deviation * rng.Normal());
            }
        }

        // Half of the features speak for a seizure. From zeros, all would come to speak for background.
        foreach (Readout readout in (Readout[])[network.ChannelReadout, network.StepReadout])
        {
            for (int i = 0; i < readout.Width; i++)
            {
                readout.Parameters[i] = (i % 2 == 0 ? 1 : -1) / MathF.Sqrt(readout.Width);
            }
        }
    }
}
