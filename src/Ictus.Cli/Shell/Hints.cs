namespace Ictus.Cli.Shell;

/// <summary>Words the library's errors and warnings for the command line, where its options are flags.</summary>
internal static class Hints
{
    public static string Word(Diagnostic diagnostic)
    {
        string message = diagnostic.Describe(Flag);
        return CommandHint(diagnostic.Code) is { } hint ? $"{message} {hint}" : message;
    }

    public static string Word(Exception exception) =>
        exception switch
        {
            InputException input => Word(input.Diagnostic),
            OptionException option => Word(option.Diagnostic),
            _ => exception.Message,
        };

    /// <summary>An option as it is typed, such as <c>--rate HZ</c>.</summary>
    public static string Flag(OptionMention option) =>
        $"--{option.Key} {option.Value ?? Placeholder(option.Key)}".TrimEnd();

    /// <summary>The command that helps with a kind of error. The library itself names no commands.</summary>
    private static string? CommandHint(string code) =>
        code switch
        {
            DiagnosticCodes.NotThePapersData => "For other data, use compare or evaluate.",
            DiagnosticCodes.DetectorAsModel => "Use it with ictus detect.",
            DiagnosticCodes.DetectorNotTrained => "Use ictus train.",
            DiagnosticCodes.DetectorAlreadyTrained => "ictus recipes detector prints the recipe.",
            DiagnosticCodes.NotADetector =>
                "A model of segments is for ictus classify; ictus train --recipe detector makes a detector.",
            DiagnosticCodes.NoSeizures => "ictus info shows them.",
            DiagnosticCodes.RecipeAsModel => "Fit it with ictus train first.",
            _ => null,
        };

    private static string? Placeholder(string key) =>
        key switch
        {
            "rate" => "HZ",
            "variable" or "encoding" or "label-column" or "group-column" => "NAME",
            "class-level" or "patient-level" => "N",
            _ => null,
        };
}
