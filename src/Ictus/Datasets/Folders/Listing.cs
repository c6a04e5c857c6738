using Ictus.Datasets;

namespace Ictus.Formats;

/// <summary>The files of a folder or zip that may hold samples.</summary>
/// <param name="Files">In ordinal order of their names.</param>
/// <param name="Index">The manifest, or the table that is the only file; null if there is neither.</param>
internal sealed record Listing(IReadOnlyList<DataFile> Files, DataFile? Index)
{
    private const int MaxWorkbooksTried = 3;

    private static readonly string[] NonDataExtensions =
    [
        .. ".md .rst .pdf .htm .html .doc .docx .rtf .ppt .pptx .bib".Split(' '),
        .. ".json .xml .yml .yaml .toml .ini .log".Split(' '),
        .. ".png .jpg .jpeg .gif .svg".Split(' '),
        .. ".py .pyc .ipynb .m .r .sh".Split(' '),
        .. ".url .lnk .fdt .seizures .parquet .bak".Split(' '),
    ];

    public static bool IsFolderOrZip(string path) => Directory.Exists(path) || Archive.IsOne(path);

    public static Listing Of(string path, ReadOptions options)
    {
        List<DataFile> all = Directory.Exists(path)
            ? InFolder(path, options)
            : Archive.FilesOf(DataFile.OnDisk(path), prefix: "", options);
        List<DataFile> files =
        [
            .. RecordingFiles
                .WithoutCompanions(all)
                .Where(MayHoldData)
                .OrderBy(file => file.Name, StringComparer.Ordinal),
        ];

        // The results of an earlier run may lie anywhere, even among the segments of a class.
        bool mayHaveResults = files.Count > 1 && options.TableKind != TableKind.Files;
        List<DataFile> results = mayHaveResults ? files.FindAll(FeatureFile.IsResult) : [];
        foreach (DataFile result in results)
        {
            WarnOfSkipped(result, TableContents.Features, options);
            files.Remove(result);
        }

        List<FoundTable> tables = FindTables(files, options);
        if (files.Count == 1 && tables is [{ Contents: not TableContents.Files } only])
        {
            return new Listing([], only.File);
        }

        // A column that only looks like labels does not take the place of class folders.
        IEnumerable<DataFile> recordings = files.Except(tables.Select(table => table.File));
        bool hasFolders = recordings.DistinctBy(file => Path.GetDirectoryName(file.Name)).Count() > 1;
        bool prefersFolders = hasFolders && options.TableKind is null;
        DataFile? manifest = ChooseManifest(path, tables.FindAll(table => !(prefersFolders && table.IsGuessed)));
        foreach (FoundTable table in tables.Where(table => table.File != manifest))
        {
            WarnOfSkipped(table.File, table.Contents, options);
        }

        return new Listing([.. files.Except(tables.Select(table => table.File))], manifest);
    }

    /// <summary>Every file under a folder, and in the zips there.</summary>
    public static List<DataFile> InFolder(string folder, ReadOptions options)
    {
        var files = new List<DataFile>();
        foreach (DataFile file in DataFile.Under(folder, options.WarningSink))
        {
            string path = file.Place;
            if (!Archive.IsNamedLikeOne(path))
            {
                files.Add(file);
            }
            else if (Directory.Exists(path[..^".zip".Length]))
            {
                // A segment that is there twice would be tested on after it was trained on.
                options.Warn(
                    DiagnosticCodes.CopiesSkipped,
                    path,
                    $"{path}: passed over, as the folder that it unpacks to is beside it."
                );
            }
            else
            {
                files.AddRange(Archive.FilesOf(file, file.Name + "/", options));
            }
        }

        return files;
    }

    private static bool MayHoldData(DataFile file) =>
        !NonDataExtensions.Contains(RecordingFiles.Extension(file.Name))
        && !RecordingFiles.IsSidecar(file.Name)
        && !Path.GetFileName(file.Name).StartsWith("RECORDS", StringComparison.Ordinal);

    /// <summary>The tables at the top whose rows are files, segments or features.</summary>
    private static List<FoundTable> FindTables(List<DataFile> files, ReadOptions options)
    {
        // Among several files, one that has the shape of a model's segments is still one recording.
        ReadOptions peeking = files.Count == 1 ? options : options with { Expected = null, TableKind = null };
        var tables = new List<FoundTable>();
        foreach (DataFile file in TableCandidates(files))
        {
            if (
                LabelledTable.Peek(file, peeking, neighbours: files)
                is not { Contents: not TableContents.Samples } table
            )
            {
                continue;
            }

            bool isStatedManifest = options.TableKind == TableKind.Files && table.Roles.File is not null;
            bool hasFileHeading =
                table.Roles.File is { } column && ColumnRoles.NamesLabelOrFile(table.Roles.Headings[column]);
            tables.Add(
                new FoundTable(file, isStatedManifest ? TableContents.Files : table.Contents)
                {
                    IsCertain =
                        table.Doubt is null
                        && !table.IsLabelGuessed
                        && (hasFileHeading || table.LabelColumn is not null),
                    HasLabels = table.LabelColumn is not null,
                    IsGuessed = table.IsLabelGuessed,
                }
            );
        }

        return tables;
    }

    private static IEnumerable<DataFile> TableCandidates(List<DataFile> files)
    {
        static int DepthOf(DataFile file) => file.Name.AsSpan().Count('/');
        int topDepth = files.Count == 0 ? 0 : files.Min(DepthOf);
        List<DataFile> top = files.FindAll(file => DepthOf(file) == topDepth && PublicSet.Of(file.Name) is null);
        if (top.DistinctBy(file => Path.GetDirectoryName(file.Name)).Count() > 1)
        {
            return [];
        }

        // A workbook must be read whole to see its headings, so few are tried.
        bool hasFewWorkbooks = top.Count(file => RecordingFiles.Extension(file.Name) == ".xlsx") <= MaxWorkbooksTried;
        return top.Where(file =>
            RecordingFiles.Extension(file.Name) switch
            {
                ".csv" or ".tsv" or ".txt" or ".tab" => true,
                ".xlsx" => hasFewWorkbooks || IsNamedLikeManifest(file),
                _ => false,
            }
        );
    }

    private static bool IsNamedLikeManifest(DataFile file) =>
        Path.GetFileNameWithoutExtension(file.Name).ToUpperInvariant() is "MANIFEST" or "LABELS";

    // A table that may only describe the files is used if it has labels and no table is certainly a manifest.
    private static DataFile? ChooseManifest(string path, List<FoundTable> tables)
    {
        List<FoundTable> lists = tables.FindAll(table => table.Contents == TableContents.Files);
        List<FoundTable> certain = lists.FindAll(table => table.IsCertain);
        List<FoundTable> manifests = certain.Count > 0 ? certain : lists.FindAll(table => table.HasLabels);
        if (manifests.Count > 1)
        {
            string names = string.Join(", ", manifests.Select(table => table.File.Name));
            throw new InputException(
                DiagnosticCodes.AmbiguousDataset,
                path,
                $"{path} has several lists of files: {names}. Give the one to use in place of the folder."
            );
        }

        return manifests.FirstOrDefault()?.File;
    }

    private static void WarnOfSkipped(DataFile table, TableContents contents, ReadOptions options)
    {
        string what = contents switch
        {
            TableContents.Features => "features",
            TableContents.Segments => "segments",
            _ => "notes on the files",
        };
        options.Warn(
            DiagnosticCodes.TableSkipped,
            table.Place,
            $"{table.Place}: passed over, as it is a table of {what} and not one recording."
        );
    }

    private sealed record FoundTable(DataFile File, TableContents Contents)
    {
        public bool IsCertain { get; init; }

        public bool HasLabels { get; init; }

        /// <summary>Whether its column of labels was chosen by its values.</summary>
        public bool IsGuessed { get; init; }
    }
}
