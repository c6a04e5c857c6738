namespace Ictus;

// The codes of BIDS sidecars.
public static partial class DiagnosticCodes
{
    /// <summary>A sidecar cannot be read, and the recording is read without it.</summary>
    public const string SidecarUnreadable = "sidecar-unreadable";

    /// <summary>A table of channels has no rows, or other names, for channels of its recording.</summary>
    public const string SidecarChannelsDiffer = "sidecar-channels-differ";

    /// <summary>A table of channels lists channels that its recording lacks.</summary>
    public const string SidecarRowsUnused = "sidecar-rows-unused";

    /// <summary>A recording and its sidecar state different types for a channel.</summary>
    public const string KindConflict = "kind-conflict";

    /// <summary>A sidecar gives a channel a type that BIDS does not have.</summary>
    public const string TypeUnknown = "type-unknown";

    /// <summary>A recording marks a channel as bad that its sidecar calls good.</summary>
    public const string StatusConflict = "status-conflict";

    /// <summary>A sidecar gives a channel a status that is neither good nor bad.</summary>
    public const string StatusUnknown = "status-unknown";

    /// <summary>A recording is longer or shorter than its sidecar says.</summary>
    public const string LengthConflict = "length-conflict";

    /// <summary>The notch is at another frequency than a sidecar gives for the mains.</summary>
    public const string MainsConflict = "mains-conflict";
}
