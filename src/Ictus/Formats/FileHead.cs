namespace Ictus.Formats;

/// <summary>What the format of a file is told from.</summary>
/// <param name="Bytes">Its first bytes, up to <see cref="MaxBytes"/>.</param>
/// <param name="Extension">In lower case, with the dot and without <c>.gz</c>.</param>
internal sealed record FileHead(byte[] Bytes, string Extension)
{
    public const int MaxBytes = 4096;

    /// <summary>The full names of its entries if it is a zip; otherwise empty.</summary>
    public IReadOnlyList<string> ZipEntryNames { get; init; } = [];

    /// <summary>The first bytes as text; empty if they are not text.</summary>
    public string Text => field ??= TextDecoding.IsText(Bytes) ? TextDecoding.Decode(Bytes) : "";

    /// <summary>Whether its folder has a file that differs from it only by having this extension.</summary>
    public Predicate<string> HasSibling { get; private init; } = _ => false;

    public static FileHead Of(ByteSource source) =>
        new(source.Head(MaxBytes), RecordingFiles.Extension(source.Name))
        {
            HasSibling = extension => source.HasCompanion(source.CompanionName(extension)),
        };
}
