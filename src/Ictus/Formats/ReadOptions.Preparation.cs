using Ictus.Signals;

namespace Ictus.Formats;

public sealed partial record ReadOptions
{
    /// <summary>
    /// The unit, excluded channels, montage and filters of every recording that is opened. They replace the same steps
    /// of a recipe or model, and a model that is trained on such recordings remembers them.
    /// </summary>
    public Preparation Preparation { get; init; } = Preparation.None;

    /// <summary>Whether the file is opened on behalf of another, such as its archive, which is then prepared.</summary>
    internal bool IsNested { get; init; }
}
