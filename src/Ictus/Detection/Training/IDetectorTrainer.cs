namespace Ictus.Detection;

/// <summary>Trains detectors on parts of a set of recordings that it has prepared once.</summary>
internal interface IDetectorTrainer
{
    /// <summary>Fits a detector and chooses its threshold. Only the people who pass the test affect either.</summary>
    Detector Train(Func<string, bool> isPersonSeen, RunOptions run);

    /// <summary>One detector for each fold of people, made without them.</summary>
    Detector[] TrainWithoutEach(IReadOnlyList<HashSet<string>> folds, RunOptions run) => OneByOne(this, folds, run);

    public static Detector[] OneByOne(IDetectorTrainer trainer, IReadOnlyList<HashSet<string>> folds, RunOptions run)
    {
        var detectors = new Detector[folds.Count];
        run.For(folds.Count, i => detectors[i] = trainer.Train(person => !folds[i].Contains(person), run.Inner));
        return detectors;
    }
}
