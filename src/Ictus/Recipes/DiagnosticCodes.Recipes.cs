namespace Ictus;

public static partial class DiagnosticCodes
{
    /// <summary>A detector was given where a model for segments is needed.</summary>
    public const string DetectorAsModel = "detector-as-model";

    /// <summary>A recipe was given where a trained model is needed.</summary>
    public const string RecipeAsModel = "recipe-as-model";

    /// <summary>A segment has other channels or modes than the first segment or the model.</summary>
    public const string SegmentsDiffer = "segments-differ";

    /// <summary>A row to learn from has no label.</summary>
    public const string LabelMissing = "label-missing";

    /// <summary>A recipe's low-pass filter is left out, because it is not below half the sampling rate.</summary>
    public const string LowPassLeftOut = "low-pass-left-out";

    /// <summary>The only channel of a segment is another electrode than was expected.</summary>
    public const string OtherElectrode = "other-electrode";

    /// <summary>A segment has more channels than were expected, and the others are not used.</summary>
    public const string ExtraChannelsIgnored = "extra-channels-ignored";

    /// <summary>The channels of a segment have other names than were expected, and are taken in their order.</summary>
    public const string ChannelsMatchedByOrder = "channels-matched-by-order";

    /// <summary>A segment is resampled to the rate of the first segment or the model.</summary>
    public const string SegmentResampled = "segment-resampled";

    /// <summary>A segment is much longer or shorter than those that the model was trained on.</summary>
    public const string SegmentLengthDiffers = "segment-length-differs";

    /// <summary>The rows and columns of a table of samples may have been swapped.</summary>
    public const string MaybeTransposed = "maybe-transposed";

    /// <summary>Many of a segment's features are undefined, or far from those that the model was trained on.</summary>
    public const string UnlikeTrainingData = "unlike-training-data";
}
