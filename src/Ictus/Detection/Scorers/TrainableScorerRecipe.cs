namespace Ictus.Detection;

/// <summary>Fits a scorer to those of the prepared clips that pass the test. Nothing else may affect it.</summary>
internal delegate Scorer ScorerFit(Func<Clip, bool> isSeen, RunOptions run);

/// <summary>A scorer that a recipe of format 2 can list. <see cref="ScorerKinds"/> names them.</summary>
internal abstract class TrainableScorerRecipe : ScorerRecipe
{
    /// <summary>The keys that every scorer has.</summary>
    protected static readonly string[] Keys = ["name", "weight"];

    /// <summary>Does the work that all folds share. What it makes of a person depends on that person alone.</summary>
    public abstract ScorerFit Prepare(IReadOnlyList<Clip> clips, RunOptions run);
}
