using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Tests;

/// <summary>Small synthetic recordings for the commands that detect.</summary>
internal static class ScalpFiles
{
    public static Seizure Seizure { get; } = new(70, 40);

    public static Signal[] Signals(bool hasSeizure, int seed = 0, double seconds = 130) =>
        [.. SyntheticEeg.Generate(seconds, hasSeizure ? Seizure.Interval : null, seed, rateHz: 100).Skip(5).Take(3)];

    /// <summary>Writes three temporal electrodes as EDF, and if asked their true events beside them.</summary>
    public static string Edf(
        this TempFolder folder,
        string name,
        bool hasSeizure,
        int seed = 0,
        double seconds = 130,
        bool isAnnotated = false
    )
    {
        EdfFile.Write(folder[name], Signals(hasSeizure, seed, seconds), new DateTime(2020, 1, 2, 3, 4, 5));
        if (isAnnotated)
        {
            EventFile.Write(
                RecordingFiles.EventsPath(folder[name]),
                new SeizureList(hasSeizure ? [Seizure] : [], seconds)
            );
        }

        return folder[name];
    }

    /// <summary>Every file under a folder, hidden ones too, with its text.</summary>
    public static Dictionary<string, string> Tree(string folder) =>
        Directory
            .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder, path).Replace('\\', '/'), File.ReadAllText);
}
