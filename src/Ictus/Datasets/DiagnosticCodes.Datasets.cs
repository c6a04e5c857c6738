namespace Ictus;

// The codes of data sets: what folders, manifests and tables mean.
public static partial class DiagnosticCodes
{
    /// <summary>Labels are needed, and the input has none.</summary>
    public const string NoLabels = "no-labels";

    /// <summary>A folder or table has no recording, row or feature in it.</summary>
    public const string EmptyDataset = "empty-dataset";

    /// <summary>A folder has several manifests, or a name in a manifest fits several files.</summary>
    public const string AmbiguousDataset = "ambiguous-dataset";

    /// <summary>A row of a manifest or table has a missing, wrong or repeated value.</summary>
    public const string InvalidRow = "invalid-row";

    /// <summary>Warning: a file or window could not be used, and was left out as asked.</summary>
    public const string BadSegmentSkipped = "bad-segment-skipped";

    /// <summary>Warning: files that lie in the folder of no class were left out.</summary>
    public const string FilesWithoutClass = "files-without-class";

    /// <summary>Warning: copies of other files of the data set were left out.</summary>
    public const string CopiesSkipped = "copies-skipped";

    /// <summary>Warning: a table among the recordings was left out.</summary>
    public const string TableSkipped = "table-skipped";

    /// <summary>Warning: a manifest in the folder decides which files are used.</summary>
    public const string ManifestUsed = "manifest-used";

    /// <summary>Warning: it was guessed whether a table's rows are files, segments or features.</summary>
    public const string TableKindGuessed = "table-kind-guessed";

    /// <summary>Warning: a table is a known cut of a public data set, whose rate is used.</summary>
    public const string PublicTableRecognised = "public-table-recognised";

    /// <summary>Warning: columns of a table or manifest were not used.</summary>
    public const string TableColumnsIgnored = "table-columns-ignored";

    /// <summary>Warning: the last row of a table holds totals, and was left out.</summary>
    public const string TotalsRowSkipped = "totals-row-skipped";

    /// <summary>Warning: clock times in a manifest were read as time from the start of the file.</summary>
    public const string ClockReadAsElapsed = "clock-read-as-elapsed";

    /// <summary>Warning: labels or groups that differ only in case were merged.</summary>
    public const string SpellingsMerged = "spellings-merged";

    /// <summary>Warning: it was guessed which level of folders names the classes.</summary>
    public const string ClassLevelGuessed = "class-level-guessed";

    /// <summary>Warning: the names of two classes do not say which is the positive one.</summary>
    public const string PositiveClassGuessed = "positive-class-guessed";

    /// <summary>Warning: columns of a feature table were taken for ids or labels, by their values.</summary>
    public const string IdColumnsGuessed = "id-columns-guessed";

    /// <summary>Warning: no heading names the labels of a manifest, so a column was chosen by its values.</summary>
    public const string LabelColumnGuessed = "label-column-guessed";

    /// <summary>Warning: the rows have no groups, though a column repeats its values as one of patients does.</summary>
    public const string GroupColumnUnused = "group-column-unused";

    /// <summary>Warning: an option for tables or for folders was given, and the input is of the other kind.</summary>
    public const string DatasetOptionUnused = "dataset-option-unused";

    /// <summary>Warning: the patients or groups were guessed from folders, ids or one of several columns.</summary>
    public const string GroupsGuessed = "groups-guessed";

    /// <summary>Warning: some files or rows have no patient or group, and each counts as its own.</summary>
    public const string GroupsMissing = "groups-missing";

    /// <summary>Warning: a recording has no marked seizure, and its windows are labelled as background.</summary>
    public const string WindowsTakenForBackground = "windows-taken-for-background";

    /// <summary>Warning: nothing is said of a recording's seizures, so its windows have no label.</summary>
    public const string WindowsUnlabelled = "windows-unlabelled";

    /// <summary>Warning: no window was given, so annotated recordings are cut into windows of 4 s.</summary>
    public const string DefaultWindow = "default-window";

    /// <summary>Warning: the recordings differ in their channels, so features are averaged over channels.</summary>
    public const string ChannelsAveraged = "channels-averaged";
}
