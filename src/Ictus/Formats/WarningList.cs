namespace Ictus.Formats;

/// <summary>Collects the warnings about one file, each once and with the file's name before it.</summary>
internal sealed class WarningList(string path)
{
    private readonly List<Diagnostic> warnings = [];

    public IReadOnlyList<Diagnostic> All => warnings;

    /// <param name="code">One of <see cref="DiagnosticCodes"/>.</param>
    /// <param name="text">What follows the file's name and a colon.</param>
    /// <param name="option">The key of the option that it is about, if the text mentions none.</param>
    public void Add(string code, MessageText text, string? option = null) =>
        Add(new Diagnostic(code, path, $"{path}: {text}") { Option = option ?? text.FirstOption?.Key });

    /// <summary>The same for a guess that affects the result.</summary>
    public void AddGuess(string code, MessageText text) =>
        Add(new Diagnostic(code, path, $"{path}: {text}") { IsGuess = true });

    /// <summary>Adds a warning that names the file itself.</summary>
    public void Add(Diagnostic warning)
    {
        if (!warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }
}
