namespace Ictus.Formats;

/// <summary>What a file is to a command that works on the recordings of its folder.</summary>
internal enum FileRole
{
    Recording,

    /// <summary>A recording in a format that Ictus does not read. Opening it gives the error that says so.</summary>
    Unsupported,

    /// <summary>A folder that could not be listed.</summary>
    Unreadable,

    /// <summary>A part of a recording, such as its samples or markers.</summary>
    Companion,

    /// <summary>A file in a format of recordings that has no signals, such as a hypnogram.</summary>
    AnnotationsOnly,

    /// <summary>A recording that is also there in another format, or what BIDS keeps beside its recordings.</summary>
    Copy,

    /// <summary>A file that describes recordings: their events, channels or patients.</summary>
    Sidecar,

    Other,
}

/// <summary>A file of a folder with its role.</summary>
/// <param name="File">The file.</param>
/// <param name="Role">What it is.</param>
/// <param name="Reason">The same in words that follow its name, such as "is a part of a.vhdr".</param>
internal sealed record FolderEntry(DataFile File, FileRole Role, string Reason);
