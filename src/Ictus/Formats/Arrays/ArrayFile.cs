using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>The variables of a MATLAB or NumPy file that is open.</summary>
/// <param name="Source">The file.</param>
/// <param name="Format">What <see cref="Recording.Format"/> calls it.</param>
/// <param name="Variables">Its arrays, with structs and cells flattened.</param>
/// <param name="Options">How it is to be read.</param>
internal sealed record ArrayFile(
    ByteSource Source,
    string Format,
    IReadOnlyList<Variable> Variables,
    ReadOptions Options
)
{
    public string Name => Source.Name;

    public Recording ToRecording() =>
        EeglabSet.Find(this) is { } set
            ? EeglabFormat.ToRecording(this, set)
            : new ArrayRecording(Name, Variables, Options).Read(Format);

    /// <summary>Its epochs; null if it holds one continuous signal.</summary>
    public EpochSet? ToEpochs() =>
        EeglabSet.Find(this) is { } set ? EeglabFormat.ToEpochs(this, set) : EpochArray.Find(this);
}
