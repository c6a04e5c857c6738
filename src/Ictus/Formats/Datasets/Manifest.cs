using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads a list of files with their labels and, optionally, their groups, rates, starts and ends.</summary>
internal sealed class Manifest
{
    private readonly DataFile manifest;
    private readonly string folder;
    private readonly Lazy<ILookup<string, DataFile>> near;

    private Manifest(DataFile manifest, IReadOnlyList<DataFile> neighbours)
    {
        this.manifest = manifest;
        folder = Path.GetDirectoryName(manifest.Place) ?? "";
        near = new(() => (neighbours.Count > 0 || manifest.IsPacked ? neighbours : Neighbours())
            .ToLookup(file => Accents.Join(Path.GetFileName(RecordingFiles.Stem(file.Name))), StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>A file that is not there gives a segment that cannot be read, like any other bad file.</summary>
    public static Segment[] Read(LabelledTable table, DataFile manifest, IReadOnlyList<DataFile> neighbours, ReadOptions options)
    {
        var finder = new Manifest(manifest, neighbours);
        ColumnRoles roles = table.Roles;
        int? rate = roles.Values.Cast<int?>().FirstOrDefault(column => roles.Names[column ?? 0].IsRate);
        bool decimalComma = table.HasDecimalComma(new[] { rate, roles.Start, roles.End }.OfType<int>(), options);
        var listed = new Dictionary<(string, Interval?), int>();
        var segments = new List<Segment>();
        foreach (RowReader row in table.Rows(options))
        {
            string name = (table.Required(row, roles.File) ?? "").Replace('\\', '/');
            DataFile file = finder.Find(name, table.Table.Place(row.Line));
            Interval? part = table.Window(row, decimalComma);
            if (!listed.TryAdd((file.IsPacked ? file.Place : Path.GetFullPath(file.Place), part), row.Line))
            {
                throw table.Table.Error(row.Line, $"{Table.Quote(name)} is listed a second time, and would be tested on after it was trained on. Keep one of its rows.");
            }

            double rateHz = rate is { } column ? table.Number(row, column, decimalComma) : double.NaN;
            ReadOptions own = options with { RateHz = options.RateHz ?? (rateHz > 0 ? rateHz : null) };
            segments.Add(file.ToSegment(table.Required(row, roles.Label) ?? "", own, part) with { Name = name, Group = table.Required(row, roles.Group) });
        }

        if (neighbours.Count > 0)
        {
            options.OnWarning?.Invoke(Invariant($"{manifest.Place} lists the data set: {segments.Count} segments from the {neighbours.Count} files beside it."));
        }

        // Parts of one file are alike, so they stay together.
        bool sharesFiles = roles.Group is null && listed.Keys.DistinctBy(key => key.Item1).Count() < segments.Count;
        return [.. segments.Select(segment => sharesFiles ? segment with { Group = segment.Name } : segment)];
    }

    private List<DataFile> Neighbours()
    {
        try
        {
            return Listing.InFolder(folder.Length > 0 ? folder : ".", new ReadOptions());
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            // What else lies around the manifest is no fault of the data set.
            return [];
        }
    }

    // Lists made on Windows differ in case, on macOS in accents, and those typed by hand leave out folders and extensions.
    private DataFile Find(string name, string place)
    {
        string path = Path.Combine(folder, name.Replace('\0', '?'));
        if (!manifest.IsPacked && File.Exists(path))
        {
            return DataFile.OnDisk(path);
        }

        string ending = "/" + (name.StartsWith("./", StringComparison.Ordinal) ? name[2..] : name), last = Accents.Join(Path.GetFileName(name));
        static string Plain(string text) => Accents.Join(text).Replace(".zip/", "/", StringComparison.OrdinalIgnoreCase);
        bool EndsSo(string text) => Plain("/" + text).EndsWith(Plain(ending), StringComparison.OrdinalIgnoreCase);
        DataFile[] matches = [.. near.Value[RecordingFiles.Stem(last)].Union(near.Value[last]).Where(file => EndsSo(file.Name) || EndsSo(RecordingFiles.Stem(file.Name)))];
        string beside = manifest.Name[..(manifest.Name.LastIndexOf('/') + 1)] + ending[1..];
        if (Array.Find(matches, file => file.Name == beside || matches.Length == 1) is { } match)
        {
            return match;
        }

        return new DataFile(name, path, () => throw new InputException(matches.Length > 1
            ? $"{place}: {Table.Quote(name)} could be any of {Table.List([.. matches.Select(file => file.Name)])} Give its whole path."
            : $"{place}: {RecordingFiles.Missing(path)} Paths count from the folder of the list."), IsPacked: false);
    }
}
