using Ictus.Decomposition;
using Ictus.Evaluation;
using Ictus.Recipes;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;
using Ictus.Signals;

namespace Ictus.Reports.Papers;

/// <summary>VMD of an epileptic and of a normal signal.</summary>
internal sealed class KhaleelullaFigures(ReproductionResult result, RunOptions run) : PaperFigures(result, run)
{
    private const int Samples = 1000;

    public override Figure Main
    {
        get
        {
            Decomposer vmd = Recipe.BuiltIn("khaleelulla-vmd").Blocks[0].Method!;
            (string, Modes)[] examples =
            [
                .. Named("S001", "Epilepsy").Concat(Named("Z001", "Normal")).Select(example => Decompose(example, vmd)),
            ];
            return ModeFigures.Stacks(
                "Figure 1: four VMD modes",
                Invariant($"The first {Samples} samples. Which normal signal the paper shows is not known."),
                examples
            );
        }
    }

    public override IEnumerable<Figure> All => [Main];

    /// <summary>The start of the first channel of a file; nothing if the data lack that file.</summary>
    private IEnumerable<Example> Named(string file, string description)
    {
        Segment? segment = Result.Data.Segments.FirstOrDefault(candidate =>
            Path.GetFileName(candidate.Name).StartsWith(file, StringComparison.OrdinalIgnoreCase)
        );
        if (segment?.Read() is not [Signal signal, ..])
        {
            return [];
        }

        return [new Example($"{description}: {file}", signal.Slice(0, Math.Min(Samples, signal.Length)))];
    }
}
