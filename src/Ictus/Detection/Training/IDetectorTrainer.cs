namespace Ictus.Detection;

/// <summary>Trains detectors on parts of a set of recordings that it has prepared once.</summary>
internal interface IDetectorTrainer
{
    /// <summary>Fits a detector and chooses its threshold. Only the people who pass the test affect either.</summary>
    Detector Train(Func<string, bool> isPersonSeen, RunOptions run);
}
