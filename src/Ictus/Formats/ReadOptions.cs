namespace Ictus.Formats;

/// <summary>Settles what a file leaves open.</summary>
public sealed partial record ReadOptions
{
    /// <summary>
    /// The sampling rate, for files that do not hold one. It also overrides a rate taken from a time column or a
    /// variable, but never that of an EDF or BDF header. Where they differ there is a warning.
    /// </summary>
    public double? RateHz { get; init; }

    /// <summary>The array to read from a MATLAB or NumPy file that has several, or the sheet of a workbook.</summary>
    public string? Variable { get; init; }

    /// <summary>Bridges short runs of missing samples with a straight line, where they would be an error.</summary>
    public bool FillLinear { get; init; }

    /// <summary>
    /// Whether a text file has decimal commas, where <c>12,5</c> or <c>1.234</c> could be read in two ways; null to
    /// tell from the file.
    /// </summary>
    public bool? DecimalComma { get; init; }

    /// <summary>
    /// Receives what a reader of a data set repaired or assumed, on any thread. The same warning may come more than
    /// once.
    /// </summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Receives the same warnings as <see cref="OnWarning"/>, each with its code, path and option.</summary>
    public Action<Diagnostic>? OnDiagnostic { get; init; }

    /// <summary>Passes a warning to whoever listens; null if nobody does.</summary>
    internal Action<Diagnostic>? WarningSink => OnWarning is null && OnDiagnostic is null && !Strict ? null : Warn;

    /// <summary>The formats that a file may be in.</summary>
    internal RecordingFormats Formats { get; init; } = RecordingFormats.BuiltIn;

    /// <summary>
    /// The shape of a model's segments. It tells rows of segments from rows of samples where no label or id does.
    /// </summary>
    internal (int Samples, bool HasOneChannel)? Expected { get; init; }

    internal void Warn(Diagnostic warning)
    {
        Guesses.ThrowIfRefused(Strict, warning);
        OnWarning?.Invoke(warning.Message);
        OnDiagnostic?.Invoke(warning);
    }

    internal void Warn(string code, string? path, MessageText text) => Warn(new Diagnostic(code, path, text));

    /// <summary>Warns of a guess that affects the result. The message mentions the option that settles it.</summary>
    internal void WarnOfGuess(string code, string? path, MessageText text) =>
        Warn(new Diagnostic(code, path, text) { IsGuess = true });
}
