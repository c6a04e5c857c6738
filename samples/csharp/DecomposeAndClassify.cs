using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Signals;

namespace Samples;

/// <summary>Looks at the modes of one segment, trains a model on all the others, and labels it.</summary>
internal static class DecomposeAndClassify
{
    public static void Run(string folder)
    {
        Dataset data = DatasetFolder.Open(folder);
        Segment heldOut = data.Segments[^1];
        Signal eeg = heldOut.Read()[0];

        Modes modes = new Vmd { ModeCount = 4 }.Decompose(eeg);
        for (int k = 0; k < modes.Count; k++)
        {
            double entropy = new SampleEntropy().Compute(modes[k]);
            Console.WriteLine(
                $"{modes[k].Label}: {modes.CentreHz(k):0.0} Hz, {modes.EnergyShare(k):P0} of the energy, "
                    + $"sample entropy {entropy:0.00}"
            );
        }

        Model trained = Recipe.BuiltIn("default").Train(new Dataset([.. data.Segments.SkipLast(1)]));

        // A model is saved as text, and gives the same probabilities when it is read back.
        Model model = Model.Parse(trained.ToJson());
        Prediction prediction = model.Classify(eeg);
        Console.WriteLine(
            $"{heldOut.Name} is labelled {prediction.Label} with probability {prediction.Probabilities.Max():0.00}"
        );
    }
}
