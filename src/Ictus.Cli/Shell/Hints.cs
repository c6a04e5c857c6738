namespace Ictus.Cli.Shell;

/// <summary>Words the library's errors and warnings for the command line, where its options are flags.</summary>
internal static class Hints
{
    public static string Word(Diagnostic diagnostic) => diagnostic.Describe(Flag);

    public static string Word(Exception exception) =>
        exception switch
        {
            InputException input => Word(input.Diagnostic),
            OptionException option => Word(option.Diagnostic),
            _ => exception.Message,
        };

    public static string Flag(OptionMention option) =>
        $"--{option.Key} {option.Value ?? Placeholder(option.Key)}".TrimEnd();

    private static string? Placeholder(string key) =>
        key switch
        {
            "rate" => "HZ",
            "variable" => "NAME",
            _ => null,
        };
}
