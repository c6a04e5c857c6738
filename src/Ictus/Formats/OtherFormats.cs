using System.Text;

namespace Ictus.Formats;

/// <summary>A format of EEG that Ictus does not read.</summary>
/// <param name="Name">What its users call it.</param>
/// <param name="Opener">Programs that open it and write EDF.</param>
/// <param name="Extensions">In lower case and with the dot.</param>
internal sealed record OtherFormat(string Name, string Opener, params string[] Extensions)
{
    /// <summary>How its files begin; null if they have no signature.</summary>
    public string? Signature { get; init; }

    public IReadOnlyList<string> CompanionExtensions { get; init; } = [];

    public InputException Refusal(string path) =>
        new(
            DiagnosticCodes.UnsupportedFormat,
            path,
            $"{path} is in the {Name} format, which Ictus does not read. "
                + $"Export it as EDF or BrainVision, for example with {Opener}."
        );
}

/// <summary>The formats that are refused by their name, so that no recording is misread or passed over.</summary>
internal static class OtherFormats
{
    public const string NwbExtension = ".nwb";

    private static readonly OtherFormat Wfdb = new("WFDB", "mit2edf of the WFDB tools", ".hea")
    {
        CompanionExtensions = [".dat", ".atr"],
    };

    private static readonly OtherFormat[] All =
    [
        new("GDF", "MNE or BioSig", ".gdf") { Signature = "GDF " },
        new("XDF", "MNELAB or EEGLAB", ".xdf", ".xdfz") { Signature = "XDF:" },
        Wfdb,
        new("Micromed", "Micromed's software or Brainstorm", ".trc", ".vwr") { Signature = "* MICROMED" },
        new("MEF", "pymef or FieldTrip", ".mef", ".mefd"),
        new("NWB", "PyNWB and MNE", NwbExtension),
        new("Neuroscan or ANT", "MNE or EEGLAB", ".cnt"),
        new("EGI", "MNE or Net Station", ".mff"),
        new("Curry", "MNE or Curry", ".cdt"),
        new("Natus", "NeuroWorks", ".erd"),
        new("Neuralynx", "Neo and MNE", ".ncs"),
    ];

    public static OtherFormat? ByExtension(string path)
    {
        string extension = RecordingFiles.Extension(path);
        return Array.Find(All, format => format.Extensions.Contains(extension));
    }

    /// <summary>The format of a folder that is one recording; null for any other folder.</summary>
    public static OtherFormat? OfFolder(string path)
    {
        string folder = Path.TrimEndingDirectorySeparator(path);
        return RecordingFiles.Extension(folder) is ".mefd" or ".mff" ? ByExtension(folder) : null;
    }

    /// <summary>The format of a binary file by its first bytes, or by the header beside it.</summary>
    public static OtherFormat? BySignature(FileHead head)
    {
        // The heading of a table may begin with the same letters.
        if (head.Text.Length > 0)
        {
            return null;
        }

        if (Wfdb.CompanionExtensions.Contains(head.Extension) && head.HasSibling(Wfdb.Extensions[0]))
        {
            return Wfdb;
        }

        string start = Encoding.Latin1.GetString(head.Bytes);
        return Array.Find(All, format =>
            format.Signature is { } signature && start.StartsWith(signature, StringComparison.Ordinal)
        );
    }
}
