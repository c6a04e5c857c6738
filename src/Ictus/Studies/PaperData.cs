using Ictus.Datasets;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>Opens a public data set as it is downloaded, which is often one zip for each class.</summary>
public static class PaperData
{
    /// <summary>The segments of all <paramref name="paths"/>, ordered as if they were in one folder.</summary>
    /// <param name="paths">Folders or zips, each as for <see cref="DatasetFolder.Open"/>.</param>
    /// <param name="options">How to read the files, and where warnings go.</param>
    /// <exception cref="InputException">One holds no segments, or is damaged, ambiguous or past a limit.</exception>
    public static Dataset Open(IEnumerable<string> paths, ReadOptions? options = null)
    {
        Dataset[] parts = [.. paths.Distinct().Select(path => DatasetFolder.Open(path, options))];
        if (parts is [var only])
        {
            return only;
        }

        ILookup<string, Segment> byClass = parts.SelectMany(part => part.Segments).ToLookup(segment => segment.Label);
        string[] classes = ClassLabels.InOrder(byClass.Select(segments => segments.Key));
        return new Dataset([.. classes.SelectMany(label => byClass[label])], classes);
    }
}
