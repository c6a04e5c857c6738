namespace Ictus.Evaluation;

/// <summary>Keeps the warnings of some work for its result, and still passes them on.</summary>
internal sealed class WarningLog
{
    private readonly HashSet<Diagnostic> warnings = [];

    public WarningLog(RunOptions run) => Run = run with { OnDiagnostic = run.OnDiagnostic + Add };

    /// <summary>The options to do the work with.</summary>
    public RunOptions Run { get; }

    /// <summary>Each warning once, in an order that does not depend on the threads.</summary>
    public Diagnostic[] ToArray()
    {
        lock (warnings)
        {
            return [.. warnings.OrderBy(warning => warning.Message, StringComparer.Ordinal)];
        }
    }

    private void Add(Diagnostic warning)
    {
        lock (warnings)
        {
            warnings.Add(warning);
        }
    }
}
