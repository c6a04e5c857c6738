namespace Ictus;

public static partial class DiagnosticCodes
{
    /// <summary>The data are not those that a paper used, so it cannot be reproduced on them.</summary>
    public const string NotThePapersData = "not-the-papers-data";

    /// <summary>Some experiments of a paper are left out, because the data lack their classes.</summary>
    public const string ExperimentsLeftOut = "experiments-left-out";

    /// <summary>Segments that one recipe of a comparison could not use are left out for all recipes.</summary>
    public const string SegmentsLeftOutForAll = "segments-left-out-for-all";

    /// <summary>The data name no patients, so one patient may be both learnt from and tested.</summary>
    public const string NotGroupedByPatient = "not-grouped-by-patient";

    /// <summary>Several repeats of a cross-validation split the segments in the same way.</summary>
    public const string RepeatsDrawSameSplit = "repeats-draw-same-split";

    /// <summary>The training data and the test data have patients of the same name.</summary>
    public const string PatientsInTrainingAndTest = "patients-in-training-and-test";

    /// <summary>Test segments have the same features as training segments.</summary>
    public const string SegmentsInTrainingAndTest = "segments-in-training-and-test";
}
