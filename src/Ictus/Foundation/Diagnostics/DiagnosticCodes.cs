namespace Ictus;

/// <summary>The kinds of error and warning, as <see cref="Diagnostic.Code"/> gives them.</summary>
/// <remarks>These are the codes that all layers share. Each layer keeps its own in a part of this class.</remarks>
public static partial class DiagnosticCodes
{
    /// <summary>It comes from outside Ictus, with only a message.</summary>
    public const string Unspecified = "unspecified";

    /// <summary>The value of an option is outside its range.</summary>
    public const string OutOfRange = "out-of-range";

    /// <summary>The value of an option has the wrong type or form.</summary>
    public const string InvalidValue = "invalid-value";

    /// <summary>Options were given that do not go together.</summary>
    public const string ConflictingOptions = "conflicting-options";

    /// <summary>No method, option, channel, class or column has this name.</summary>
    public const string UnknownName = "unknown-name";

    /// <summary>A file or folder does not exist.</summary>
    public const string NotFound = "not-found";

    /// <summary>The system refused to read or write a file.</summary>
    public const string FileAccess = "file-access";

    /// <summary>A file is of the right kind, but breaks the rules of its format.</summary>
    public const string Damaged = "damaged";

    /// <summary>A file is of another kind than is needed, such as a recipe in place of a model.</summary>
    public const string WrongKind = "wrong-kind";

    /// <summary>A file comes from a later release.</summary>
    public const string NewerFormat = "newer-format";

    /// <summary>The input is past one of the stated limits.</summary>
    public const string PastLimit = "past-limit";

    /// <summary>The sampling rate is needed, and is not known.</summary>
    public const string RateUnknown = "rate-unknown";

    /// <summary>A recording has no channel of EEG that can be used.</summary>
    public const string NoEeg = "no-eeg";

    /// <summary>A signal or recording is too short for what was asked.</summary>
    public const string TooShort = "too-short";

    /// <summary>There are too few examples, classes or patients for what was asked.</summary>
    public const string TooLittleData = "too-little-data";

    /// <summary>An output would replace an input, or someone's marks.</summary>
    public const string WouldOverwrite = "would-overwrite";
}
