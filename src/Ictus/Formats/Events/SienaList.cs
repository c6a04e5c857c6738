using System.Text.RegularExpressions;

namespace Ictus.Formats;

/// <summary>
/// Reads a <c>Seizures-list</c> of the Siena database. It was typed by hand, and a file's name and times come before
/// its first seizure, or again before each.
/// </summary>
internal static partial class SienaList
{
    public const string RegistrationStartKey = "REGISTRATIONSTARTTIME";
    public const string RegistrationEndKey = "REGISTRATIONENDTIME";

    public static bool Recognises(string[] lines) =>
        SummaryField.AllIn("", lines).Any(field => field.Key == RegistrationStartKey);

    public static IReadOnlyList<SienaRecording> Read(string path, string[] lines)
    {
        var recordings = new List<SienaRecording>();
        SienaRecording? current = null;
        foreach (SummaryField field in SummaryField.AllIn(path, lines))
        {
            if (field.Key == "FILENAME")
            {
                string file = Respell(field.Value);
                current = recordings.Find(other => other.File.Equals(file, StringComparison.OrdinalIgnoreCase));
                if (current is null)
                {
                    current = new SienaRecording(file, field);
                    recordings.Add(current);
                }
            }
            else if (field.Key.EndsWith("TIME", StringComparison.Ordinal))
            {
                if (current is null)
                {
                    throw field.Error($"there is no \"File name:\" above it to say which recording is meant.");
                }

                current.Add(field);
            }
        }

        return recordings;
    }

    // The lists have the letter O for a zero, and leave out the number of a patient's only recording.
    private static string Respell(string file)
    {
        Match match = FileName().Match(file);
        if (!match.Success)
        {
            return file;
        }

        string patient = match.Groups["patient"].Value.ToUpperInvariant().Replace('O', '0');
        string number = match.Groups["number"].Value is { Length: > 0 } digits ? digits : "1";
        return $"PN{patient}-{number}.edf";
    }

    [GeneratedRegex(@"^PN(?<patient>[0-9O]{2}) ?-? ?(?<number>[0-9.]*?)(\.edf)?$", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();
}
