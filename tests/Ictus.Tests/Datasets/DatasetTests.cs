using Ictus.Datasets;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Datasets;

/// <summary>A folder to make data sets in, and the warnings that reading them gave.</summary>
public abstract class DatasetTests : IDisposable
{
    protected const string Samples = "3\n1\n2\n";

    private protected TempFolder Folder { get; } = new();

    protected List<string> Warnings { get; } = [];

    protected ReadOptions Options => new() { OnWarning = Warnings.Add };

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Summary(Dataset dataset) =>
        string.Join(
            ' ',
            dataset.Segments.Select(segment =>
                $"{segment.Name}={segment.Label}{(segment.Group is null ? "" : "@" + segment.Group)}"
            )
        );

    protected static double[] FirstChannel(Segment segment) => segment.Read()[0].Samples.ToArray();

    protected Dataset Open(string name = "") => DatasetFolder.Open(Path.Combine(Folder.Root, name), Options);

    protected string Refusal(string name = "") => Assert.Throws<InputException>(() => Open(name)).Message;

    protected void Make(string names) => Array.ForEach(names.Split(' '), name => Folder.Write(name, Samples));

    private protected InputKind KindOf(string name = "") => InputKindDetector.Detect(Path.Combine(Folder.Root, name));
}
