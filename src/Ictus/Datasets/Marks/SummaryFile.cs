using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// A file that lists the seizures of one patient's recordings: a summary of CHB-MIT or a list of Siena.
/// </summary>
internal sealed class SummaryFile
{
    private readonly IReadOnlyList<(string File, SeizureList Seizures)> inSeconds = [];
    private readonly IReadOnlyList<SienaRecording> inClockTimes = [];

    private SummaryFile(string path, string[] lines, bool isSiena)
    {
        Path = path;
        Format = isSiena ? "Siena seizure list" : "CHB-MIT summary";
        if (isSiena)
        {
            inClockTimes = SienaList.Read(path, lines);
        }
        else
        {
            inSeconds = ChbSummary.Read(path, lines);
        }

        Files = [.. inSeconds.Select(entry => entry.File).Concat(inClockTimes.Select(entry => entry.File)).Distinct()];
    }

    public string Path { get; }

    public string Format { get; }

    /// <summary>The names of the recordings that it lists.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>Whether its times are times of day, which the recordings' headers can confirm.</summary>
    public bool HasClockTimes => inClockTimes.Count > 0;

    /// <summary>Null if the file is no summary.</summary>
    public static SummaryFile? TryRead(DataFile file)
    {
        using ByteSource source = file.Open();
        return EventText.TryReadLines(source) is { } lines ? TryRead(file.Place, lines) : null;
    }

    public static SummaryFile? TryRead(string path, string[] lines)
    {
        if (ChbSummary.Recognises(lines))
        {
            return new SummaryFile(path, lines, isSiena: false);
        }

        return SienaList.Recognises(lines) ? new SummaryFile(path, lines, isSiena: true) : null;
    }

    /// <summary>
    /// The seizures of one of the <see cref="Files"/>, checked against its recording if that is given.
    /// </summary>
    public SeizureList Read(string file, ReadOptions options, Recording? recording = null) =>
        HasClockTimes
            ? inClockTimes.First(entry => entry.File == file).ToSeizureList(options, recording)
            : inSeconds.First(entry => entry.File == file).Seizures;

    /// <summary>Whether it leaves out the patient's recordings that have no seizure, as that of chb24 does.</summary>
    public bool ListsOnlySeizuresOf(string patient) =>
        inSeconds.Count > 1
        && inSeconds.All(entry => entry.Seizures.Seizures.Count > 0 && Patients.InName(entry.File) == patient);
}
