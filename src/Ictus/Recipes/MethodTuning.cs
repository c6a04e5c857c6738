using Ictus.Decomposition;
using Ictus.Learning;

namespace Ictus.Recipes;

/// <summary>
/// Tunes options of a recipe's decompositions. A decomposition learns nothing from other segments, so each of its
/// forms is computed once, into columns of its own, and tuning is a choice among those columns.
/// </summary>
internal sealed class MethodTuning
{
    private readonly Recipe recipe;

    /// <summary>The recipe's blocks with each combination of the values.</summary>
    private readonly Candidate<FeatureBlock[]>[] candidates;

    /// <exception cref="OptionException">No method has a tuned option, or a value has the wrong type.</exception>
    public MethodTuning(Recipe recipe)
    {
        this.recipe = recipe;
        Tuning.CheckCounts(recipe.Pipeline.Tune);
        Candidate<FeatureBlock[]>[] unnamed = Candidates.WithOptions(
            [new Candidate<FeatureBlock[]>([.. recipe.Blocks])],
            recipe.Pipeline,
            TuneKeys.IsOfMethod,
            blocks => [.. blocks.Select(block => block.Method).OfType<Method>()],
            WithMethods
        );
        candidates = [.. unnamed.Select(candidate => candidate with { Step = [.. candidate.Step.Select(WithPrefix)] })];
    }

    /// <summary>Each block of the recipe in each of its forms.</summary>
    public IReadOnlyList<FeatureBlock> Blocks =>
        [
            .. Enumerable
                .Range(0, recipe.Blocks.Count)
                .SelectMany(b => candidates.Select(one => one.Step[b]).DistinctBy(block => block.ColumnPrefix)),
        ];

    private IEnumerable<string> Keys => recipe.Pipeline.Tune.Keys.Where(TuneKeys.IsOfMethod);

    /// <summary>Fits the recipe's pipeline to rows that have the <paramref name="columns"/> of all forms.</summary>
    /// <exception cref="InputException">The columns of a form are missing.</exception>
    public TunedFit Train(LabelledMatrix data, IReadOnlyList<string> columns, RunOptions run)
    {
        if (!Keys.Any())
        {
            return new TunedFit(recipe, [.. Enumerable.Range(0, columns.Count)], recipe.Pipeline.Train(data, run));
        }

        Pipeline rest = recipe.Pipeline.WithoutTuning(TuneKeys.IsOfMethod);
        rest.Validate();
        Candidate<int[]>[] columnSets = ColumnSets(columns);
        (TrainedPipeline trained, int chosen) = new NestedSearch(rest, columnSets).Train(data, run);
        Recipe fixedMethods = recipe with { Blocks = candidates[chosen].Step, Pipeline = rest };
        return new TunedFit(fixedMethods, columnSets[chosen].Step, trained);
    }

    private static FeatureBlock[] WithMethods(FeatureBlock[] blocks, Method[] methods)
    {
        var next = new Queue<Method>(methods);
        return Array.ConvertAll(blocks, block =>
            block.Method is null ? block : block with { Method = (Decomposer)next.Dequeue() }
        );
    }

    /// <summary>A channel's name may stand before the prefix.</summary>
    private static bool HasPrefix(string column, string prefix) =>
        $"_{column}".Contains($"_{prefix}", StringComparison.Ordinal);

    /// <summary>Names the columns of a tuned block after its form, as in <c>vmd:modes=3_</c>.</summary>
    private FeatureBlock WithPrefix(FeatureBlock block)
    {
        if (block.Method is not { } method || !Keys.Any(key => Candidates.Takes(method, key)))
        {
            return block;
        }

        IEnumerable<MethodOption> tuned = method
            .GetOptions()
            .Where(option => Keys.Contains(TuneKeys.MethodPrefix + option.Key));
        return block with { ColumnPrefix = $"{method.Name}:{string.Join(':', tuned.Select(MethodText.Of))}_" };
    }

    private Candidate<int[]>[] ColumnSets(IReadOnlyList<string> columns)
    {
        string[] prefixes = [.. Blocks.Except(recipe.Blocks).Select(block => block.ColumnPrefix)];
        string?[] prefixOfColumn = [.. columns.Select(column => Array.Find(prefixes, one => HasPrefix(column, one)))];
        if (prefixes.Except(prefixOfColumn).FirstOrDefault() is { } missing)
        {
            throw new InputException(
                DiagnosticCodes.UnknownName,
                null,
                $"The recipe tunes {string.Join(" and ", Keys)}, but the table has no columns of "
                    + $"{missing.TrimEnd('_')}. Give the signals, or a table that this recipe made."
            );
        }

        int[] ColumnsOf(FeatureBlock[] blocks) =>
            [
                .. Enumerable
                    .Range(0, columns.Count)
                    .Where(c => prefixOfColumn[c] is null || blocks.Any(one => one.ColumnPrefix == prefixOfColumn[c])),
            ];
        return [.. candidates.Select(candidate => new Candidate<int[]>(ColumnsOf(candidate.Step), candidate.Values))];
    }
}
