namespace Ictus.Signals;

/// <summary>Labelled segments.</summary>
public sealed class Dataset
{
    /// <summary>Collects segments.</summary>
    /// <param name="segments">The segments, in the order that results will have.</param>
    /// <param name="classes">The order of the classes; by default, the order in which they first appear.</param>
    public Dataset(IReadOnlyList<Segment> segments, IReadOnlyList<string>? classes = null)
    {
        Segments = segments;
        Classes = classes ?? [.. segments.Select(segment => segment.Label).Distinct()];
    }

    /// <summary>The segments.</summary>
    public IReadOnlyList<Segment> Segments { get; }

    /// <summary>The classes. Of two, the last is the positive one.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <summary>Keeps the classes named, in that order; <c>"N+F"</c> merges two into one.</summary>
    /// <exception cref="OptionException">A class is unknown or named twice.</exception>
    public Dataset WithClasses(params string[] classes)
    {
        var choice = new ClassChoice(Classes, classes);
        IEnumerable<Segment> kept = Segments.Where(segment => choice.Keeps(segment.Label));
        Segment[] renamed = [.. kept.Select(segment => segment with { Label = choice.Rename(segment.Label) })];
        return new Dataset(renamed, choice.Classes);
    }
}
