using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Formats;

/// <summary>A folder to make annotation files in, and the warnings that reading them gives.</summary>
public abstract class MarksFixture : IDisposable
{
    private protected const string Header = "onset\tduration\teventType\n";

    private protected TempFolder Folder { get; } = new();

    private protected List<Diagnostic> Warnings { get; } = [];

    private protected ReadOptions Options => new() { OnDiagnostic = Warnings.Add };

    private protected string[] Codes => [.. Warnings.Select(warning => warning.Code).Distinct()];

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string Times(SeizureList list) =>
        string.Join(
            ' ',
            list.Seizures.Select(one => FormattableString.Invariant($"{one.OnsetSeconds}-{one.Interval.EndSeconds}"))
        );

    /// <summary>Writes an EDF+ of 100 s with notes such as <c>+45~50|Seizure|</c>.</summary>
    private protected string Edf(string name, params string[] notes)
    {
        string InBytes(string note) => System.Text.Encoding.Latin1.GetString(System.Text.Encoding.UTF8.GetBytes(note));
        string[] records =
        [
            .. Enumerable.Range(0, 100).Select(i => $"+{i}||\0{InBytes(notes.ElementAtOrDefault(i) ?? "")}"),
        ];
        return Folder.Write(name, EdfBytes.Annotated(records).ToBytes());
    }

    private protected SeizureList ReadText(string text, ReadOptions options = null) =>
        EventFile.Read(Folder.Write("events.tsv", text), options ?? Options);
}
