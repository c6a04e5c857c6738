using Ictus.Learning;

namespace Ictus.Evaluation;

/// <summary>How well the segments of one patient or other group were classified when they were tested.</summary>
public sealed class GroupResult
{
    internal GroupResult(string group, int segments, Metrics metrics)
    {
        Group = group;
        Segments = segments;
        Metrics = metrics;
    }

    /// <summary>Its name.</summary>
    public string Group { get; }

    /// <summary>The number of its segments.</summary>
    public int Segments { get; }

    /// <summary>The measures of its segments. Each counts once for each repeat.</summary>
    public Metrics Metrics { get; }
}
