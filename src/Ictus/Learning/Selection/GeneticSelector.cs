namespace Ictus.Learning;

/// <summary>
/// Breeds sets of columns. A set's fitness is the accuracy of KNN on the training rows, each classified without
/// its own group; of equally accurate sets the smaller is fitter. The defaults are those of Akbari and others.
/// </summary>
public sealed record GeneticSelector : Selector
{
    /// <summary>A fitness costs the square of the rows, so more than these are sampled down.</summary>
    private const int MaxRows = 1000;
    private const long RandomStream = -2;

    /// <inheritdoc/>
    public override string Name => "genetic";

    /// <inheritdoc/>
    public override string Summary => "A genetic search with KNN accuracy as fitness";

    /// <summary>The chromosomes in a generation; 10 by default.</summary>
    public int Population { get; init; } = 10;

    /// <summary>How many generations are bred; 100 by default.</summary>
    public int Generations { get; init; } = 100;

    /// <summary>The chance that a child has two parents; 0.8 by default.</summary>
    public double Crossover { get; init; } = 0.8;

    /// <summary>The chance that a gene flips; 0.01 by default.</summary>
    public double Mutation { get; init; } = 0.01;

    /// <summary>The neighbours that vote in the fitness; 2 by default.</summary>
    public int K { get; init; } = 2;

    /// <summary>The distance in the fitness; city-block by default.</summary>
    public Distance Distance { get; init; } = Distance.CityBlock;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            MethodOption.Of("population", "Chromosomes in a generation", Population, value =>
                this with
                {
                    Population = value,
                }
            ),
            MethodOption.Of("generations", "Generations to breed", Generations, value =>
                this with
                {
                    Generations = value,
                }
            ),
            MethodOption.Of("crossover", "The chance that a child has two parents", Crossover, value =>
                this with
                {
                    Crossover = value,
                }
            ),
            MethodOption.Of("mutation", "The chance that a gene flips", Mutation, value =>
                this with
                {
                    Mutation = value,
                }
            ),
            MethodOption.Of("k", "Neighbours that vote in the fitness", K, value => this with { K = value }),
            MethodOption.Of("distance", "euclidean or cityblock", Distance, value => this with { Distance = value }),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("population", Population, 2, 10_000);
        OptionException.ThrowIfOutside("generations", Generations, 0, 100_000);
        OptionException.ThrowIfOutside("crossover", Crossover, 0, 1);
        OptionException.ThrowIfOutside("mutation", Mutation, 0, 1);
        OptionException.ThrowIfOutside("k", K, 1);
    }

    private protected override IEnumerable<int> Choose(LabelledMatrix data, RunOptions run)
    {
        var rng = new Rng(run.Seed, RandomStream);
        var knn = new Knn { K = K, Distance = Distance };
        RunOptions withoutProgress = run with { Progress = null };
        var fitness = new SubsetFitness(Sample(data, rng), knn, withoutProgress);
        bool[][] ranked = fitness.Rank([
            .. Enumerable.Range(0, Population).Select(_ => Genes(data.ColumnCount, _ => rng.Next(2) == 1, rng)),
        ]);
        for (int generation = 1; generation <= Generations; generation++)
        {
            bool[][] parents = ranked;
            ranked = fitness.Rank([
                parents[0],
                .. Enumerable.Range(1, Population - 1).Select(_ => Child(parents, rng)),
            ]);
            run.Progress?.Report((double)generation / Generations);
        }

        return SubsetFitness.Columns(ranked[0]);
    }

    // Each class keeps its share of the sample, rounded up so that none is lost.
    private static LabelledMatrix Sample(LabelledMatrix data, Rng rng)
    {
        IEnumerable<int> Share(int label)
        {
            int[] rows = data.RowsOf(label);
            rng.Shuffle<int>(rows);
            return rows.Take((int)Math.Ceiling((double)rows.Length * MaxRows / data.RowCount));
        }

        return data.RowCount <= MaxRows
            ? data
            : data.Take([.. Enumerable.Range(0, data.ClassCount).SelectMany(Share).Order()]);
    }

    /// <summary>A chromosome with at least one column.</summary>
    private static bool[] Genes(int count, Func<int, bool> gene, Rng rng)
    {
        bool[] genes = [.. Enumerable.Range(0, count).Select(gene)];
        if (!genes.Contains(true))
        {
            genes[rng.Next(count)] = true;
        }

        return genes;
    }

    // Each parent is the fitter of two drawn at random, and each gene comes from either.
    private bool[] Child(bool[][] ranked, Rng rng)
    {
        bool[] Parent() => ranked[Math.Min(rng.Next(ranked.Length), rng.Next(ranked.Length))];
        bool[] mother = Parent();
        bool[] father = rng.Uniform() < Crossover ? Parent() : mother;
        return Genes(mother.Length, Inherit, rng);

        bool Inherit(int gene)
        {
            bool[] parent = rng.Next(2) == 0 ? mother : father;
            bool mutates = rng.Uniform() < Mutation;
            return parent[gene] ^ mutates;
        }
    }
}
