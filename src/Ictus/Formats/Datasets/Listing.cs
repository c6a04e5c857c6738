namespace Ictus.Formats;

/// <summary>The files of a folder or zip that may hold samples.</summary>
/// <param name="Files">In ordinal order of their names.</param>
/// <param name="Index">The manifest among them, or the one table that is all there is; null if there is neither.</param>
internal sealed record Listing(IReadOnlyList<DataFile> Files, DataFile? Index)
{
    private const int MostWorkbooksTried = 3;

    private static readonly string[] NotData =
    [
        ".md",
        ".rst",
        ".pdf",
        ".htm",
        ".html",
        ".doc",
        ".docx",
        ".rtf",
        ".ppt",
        ".pptx",
        ".bib",
        ".json",
        ".xml",
        ".yml",
        ".yaml",
        ".toml",
        ".ini",
        ".log",
        ".png",
        ".jpg",
        ".jpeg",
        ".gif",
        ".svg",
        ".py",
        ".pyc",
        ".ipynb",
        ".m",
        ".r",
        ".sh",
        ".url",
        ".lnk",
        ".fdt",
        ".seizures",
        ".parquet",
        ".bak",
    ];

    public static Listing Of(string path, ReadOptions options)
    {
        List<DataFile> files = Directory.Exists(path)
            ? InFolder(path, options)
            : Archive.FilesOf(DataFile.OnDisk(path), "");
        files.RemoveAll(file =>
            NotData.Contains(RecordingFiles.Extension(file.Name))
            || RecordingFiles.IsSidecar(file.Name)
            || Path.GetFileName(file.Name).StartsWith("RECORDS", StringComparison.Ordinal)
        );
        files = [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)];

        // The results of an earlier run may lie anywhere, even among the segments of a class.
        foreach (DataFile result in files.Count > 1 ? files.FindAll(FeatureFile.IsResult) : [])
        {
            PassOver(result, TableContents.Features);
        }

        // Among several files, one that has the shape of a model's segments is still one recording.
        ReadOptions quiet = options with
        {
            OnWarning = null,
            OnDiagnostic = null,
            Expected = files.Count == 1 ? options.Expected : null,
        };
        (DataFile File, TableContents Contents, bool IsSure, bool HasLabels)[] tables =
        [
            .. from file in TopTables(files)
            let table = LabelledTable.Peek(file, quiet, neighbours: files)
            where table is { Contents: not TableContents.Samples }
            select (file, table.Contents, table.Doubt is null, table.LabelColumn is not null),
        ];
        if (files.Count == 1 && tables is [{ Contents: not TableContents.Files } only])
        {
            return new Listing([], only.File);
        }

        // A table that may only describe the files gives way to a plain manifest and, unless it has labels, to the folders.
        bool hasPlainList = tables.Any(table => table is { Contents: TableContents.Files, IsSure: true });
        DataFile[] manifests =
        [
            .. tables
                .Where(table =>
                    table.Contents == TableContents.Files && (hasPlainList ? table.IsSure : table.HasLabels)
                )
                .Select(table => table.File),
        ];
        if (manifests.Length > 1)
        {
            throw new InputException(
                $"{path} has several lists of files: {string.Join(", ", manifests.Select(file => file.Name))}. Give the one to use in place of the folder."
            );
        }

        foreach (
            (DataFile file, TableContents contents, _, _) in tables.Where(table => !manifests.Contains(table.File))
        )
        {
            PassOver(file, contents);
        }

        return new Listing([.. files.Except(manifests)], manifests.FirstOrDefault());

        void PassOver(DataFile file, TableContents contents)
        {
            string what = contents switch
            {
                TableContents.Features => "features",
                TableContents.Segments => "segments",
                _ => "notes on the files",
            };
            options.Warn($"{file.Place}: passed over, as it is a table of {what} and not one recording.");
            files.Remove(file);
        }
    }

    /// <summary>Every file under a folder, and in the zips there.</summary>
    public static List<DataFile> InFolder(string folder, ReadOptions options)
    {
        var files = new List<DataFile>();
        foreach (DataFile file in DataFile.Under(folder))
        {
            string path = file.Place;
            if (!Archive.IsNamedLikeOne(path))
            {
                files.Add(file);
            }
            else if (Directory.Exists(path[..^".zip".Length]))
            {
                // A segment that is there twice would be tested on after it was trained on.
                options.Warn($"{path}: passed over, as the folder that it unpacks to is beside it.");
            }
            else
            {
                files.AddRange(Archive.FilesOf(file, file.Name + "/"));
            }
        }

        return files;
    }

    // The files nearest the top that could be tables with headings. A workbook must be read whole to tell, so few are tried.
    private static IEnumerable<DataFile> TopTables(List<DataFile> files)
    {
        int DepthOf(DataFile file) => file.Name.AsSpan().Count('/');
        int top = files.Count == 0 ? 0 : files.Min(DepthOf);
        List<DataFile> highest = files.FindAll(file => DepthOf(file) == top && PublicSet.Of(file.Name) is null);
        if (highest.DistinctBy(file => Path.GetDirectoryName(file.Name)).Count() > 1)
        {
            return [];
        }

        bool triesWorkbooks =
            highest.Count(file => RecordingFiles.Extension(file.Name) == ".xlsx") <= MostWorkbooksTried;
        return highest.Where(file =>
            RecordingFiles.Extension(file.Name) is ".csv" or ".tsv" or ".txt" or ".tab"
            || (
                RecordingFiles.Extension(file.Name) == ".xlsx"
                && (
                    triesWorkbooks
                    || Path.GetFileNameWithoutExtension(file.Name).ToUpperInvariant() is "MANIFEST" or "LABELS"
                )
            )
        );
    }
}
