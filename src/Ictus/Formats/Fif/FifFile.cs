namespace Ictus.Formats;

/// <summary>One file of a FIF recording, which may be split over several.</summary>
internal sealed class FifFile
{
    private const int PreviousRole = 1;
    private const int NextRole = 2;

    private int role;
    private string roleName = "";

    /// <summary>Walks through the file, and adds its data to <paramref name="buffers"/>.</summary>
    public FifFile(ByteSource source, FifBuffers buffers)
    {
        foreach (FifTag tag in FifTag.Walk(source))
        {
            if (FifBuffers.AreIn(tag.Block))
            {
                buffers.Take(tag, Info);
                HasData = true;
                IsWhole = tag.Kind == FifKind.BlockEnd;
            }
            else if (tag.Block == FifBlock.Annotations)
            {
                Annotations.Take(tag);
            }
            else if (tag.Block == FifBlock.Reference)
            {
                TakeReference(tag);
            }
            else if (!HasData || tag.Block == FifBlock.BadChannels)
            {
                Info.Take(tag);
            }
        }
    }

    public FifInfo Info { get; } = new();

    public FifAnnotations Annotations { get; } = new();

    /// <summary>Whether it has a block of continuous data.</summary>
    public bool HasData { get; }

    /// <summary>Whether that block has its end.</summary>
    public bool IsWhole { get; }

    public bool HasPrevious { get; private set; }

    /// <summary>The name of the file that continues it; empty if that is not stated, and null if none does.</summary>
    public string? NextName { get; private set; }

    /// <summary>
    /// Whether a file is whole but has no continuous data, as those of averages, epochs and ICA have not.
    /// </summary>
    public static bool LacksData(ByteSource source)
    {
        int openBlocks = 0;
        bool hasBlocks = false;
        foreach (FifTag tag in FifTag.Walk(source))
        {
            if (FifBuffers.AreIn(tag.Block))
            {
                return false;
            }

            hasBlocks |= tag.Kind == FifKind.BlockEnd;
            openBlocks += tag.Kind == FifKind.BlockStart ? 1 : 0;
            openBlocks -= tag.Kind == FifKind.BlockEnd ? 1 : 0;
        }

        return hasBlocks && openBlocks == 0;
    }

    private void TakeReference(FifTag tag)
    {
        switch (tag.Kind)
        {
            case FifKind.BlockStart:
                role = 0;
                roleName = "";
                break;
            case FifKind.ReferenceRole:
                role = tag.Integer();
                break;
            case FifKind.ReferenceFileName:
                roleName = tag.Text();
                break;
            case FifKind.BlockEnd when role == PreviousRole:
                HasPrevious = true;
                break;
            case FifKind.BlockEnd when role == NextRole:
                NextName = LinkedFile.BareName(roleName);
                break;
        }
    }
}
