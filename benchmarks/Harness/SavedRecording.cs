using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>
/// Synthetic EEG with a seizure in every 20 minutes, saved by Python in a folder that is removed afterwards.
/// </summary>
internal sealed class SavedRecording : IDisposable
{
    public const int TileSeconds = 1200;

    private const int RateHz = 256;

    private static readonly Lazy<IReadOnlyList<Signal>> Tile = new(() =>
        SyntheticEeg.Generate(TileSeconds, new Interval(900, 950), rateHz: RateHz)
    );

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("ictus-bench-");

    /// <summary>Each format with the extension that chooses it.</summary>
    public static IReadOnlyList<(string Name, string Extension)> Formats { get; } =
    [("BrainVision", ".vhdr"), ("EEGLAB", ".set"), ("FIF", ".fif"), ("Persyst", ".lay"), ("Nihon Kohden", ".EEG")];

    public string PathOf(string extension) => Path.Combine(folder.FullName, "a" + extension);

    /// <param name="extension">One of <see cref="Formats"/>.</param>
    /// <param name="tiles">The length, in times 20 minutes.</param>
    /// <param name="stride">Of the samples that MNE hands back; 0 if it is not to read the file.</param>
    public PeerResult Save(string extension, int tiles, int stride = 0)
    {
        string labels = string.Join(',', Tile.Value.Select(signal => signal.Label));
        return Python.Run(
            "mne_formats.py",
            Tile.Value,
            PathOf(extension),
            $"{RateHz}",
            labels,
            $"{tiles}",
            $"{stride}"
        );
    }

    public void Dispose() => folder.Delete(recursive: true);
}
