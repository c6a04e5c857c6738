namespace Ictus.Formats;

/// <summary>
/// Finds a file that a header names. Renaming a recording's files leaves the old names in its header, so the files
/// that share the header's own name count too. An old name is never quoted, since it may be a patient's.
/// </summary>
internal static class LinkedFile
{
    /// <summary>A name without its folder, which is on another machine and is never followed.</summary>
    public static string BareName(string link) => link[(link.AsSpan().LastIndexOfAny('/', '\\', ':') + 1)..].Trim('"');

    /// <summary>Opens the file, which is closed with the header.</summary>
    /// <param name="header">The file that names it.</param>
    /// <param name="link">The name in the header; empty if there is none.</param>
    /// <param name="usualExtension">The extension that such files mostly have.</param>
    /// <param name="warnings">Told if the name was not followed.</param>
    /// <exception cref="InputException">There is no such file.</exception>
    public static ByteSource Open(ByteSource header, string link, string usualExtension, WarningList warnings) =>
        TryOpen(header, link, usualExtension, warnings)
        ?? throw new InputException(
            DiagnosticCodes.NotFound,
            header.Name,
            $"{header.Name} holds no samples itself, and neither the file that it names nor "
                + $"\"{header.CompanionName(usualExtension)}\" is in its folder. Keep the files together."
        );

    /// <summary>The same as <see cref="Open"/>, but null if there is no such file.</summary>
    public static ByteSource? TryOpen(ByteSource header, string link, string usualExtension, WarningList warnings)
    {
        string named = BareName(link);
        string[] ownNames = [header.CompanionName(Path.GetExtension(named)), header.CompanionName(usualExtension)];
        if (ownNames.Contains(named, StringComparer.OrdinalIgnoreCase) && header.HasCompanion(named))
        {
            return header.TryOpenCompanion(named);
        }

        string headerName = header.CompanionName(RecordingFiles.Extension(header.Name));
        bool IsThere(string name) =>
            Path.HasExtension(name)
            && !name.Equals(headerName, StringComparison.OrdinalIgnoreCase)
            && header.HasCompanion(name);

        if (Array.Find(ownNames, IsThere) is not { } own)
        {
            return header.TryOpenCompanion(named);
        }

        if (named.Length == 0)
        {
            return header.TryOpenCompanion(own);
        }

        if (!header.HasCompanion(named))
        {
            warnings.Add(
                DiagnosticCodes.StaleLink,
                $"the header names a file that is not in its folder, as after renaming. "
                    + $"\"{own}\" was read in its place."
            );
            return header.TryOpenCompanion(own);
        }

        // The named file belongs to another recording if it has a header of its own.
        bool isAnothers = header.HasCompanion(Path.ChangeExtension(named, RecordingFiles.Extension(header.Name)));
        string chosen = isAnothers ? own : named;
        warnings.AddGuess(
            DiagnosticCodes.AmbiguousLink,
            $"the header names \"{named}\", but \"{own}\" is there too. \"{chosen}\" was read. "
                + $"Correct the header, or move the other file away."
        );
        return header.TryOpenCompanion(chosen);
    }
}
