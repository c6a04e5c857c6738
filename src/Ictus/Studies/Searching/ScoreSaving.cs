namespace Ictus.Studies;

/// <summary>Keeps the file of scores beside an event file true to it.</summary>
internal sealed class ScoreSaving
{
    private readonly string path;
    private readonly bool isWanted;

    /// <exception cref="OptionException">Scores are asked for, and another kind of file has their name.</exception>
    public ScoreSaving(string eventsPath, SearchOptions options)
    {
        path = ScoreFile.PathFor(eventsPath);
        if (options.WriteScores)
        {
            FileKinds.ThrowIfOther(path, FileKind.Scores);
        }

        // Scores of an earlier search are written anew even if none are asked for, or they would pass for these.
        bool areThere = FileKinds.Of(path) == FileKind.Scores;
        isWanted = options.WriteScores || areThere;
        AreMissing = options.WriteScores && !areThere;
    }

    /// <summary>Whether scores are asked for that an earlier search did not write.</summary>
    public bool AreMissing { get; }

    public void Save(Findings findings)
    {
        if (isWanted)
        {
            ScoreFile.Write(path, findings.Detections?.Probabilities ?? []);
        }
    }

    public void Delete()
    {
        if (isWanted)
        {
            File.Delete(path);
        }
    }
}
