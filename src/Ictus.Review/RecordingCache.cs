using Ictus.Formats;
using Ictus.Studies;

namespace Ictus.Review;

/// <summary>Keeps the last recordings open. One that a request is still reading is not closed.</summary>
internal sealed class RecordingCache(ReadOptions reading) : IDisposable
{
    // Some formats are held in memory whole. Two are enough for two tabs.
    private const int Kept = 2;

    // The one that was last asked for comes last.
    private readonly List<Slot> slots = [];
    private bool isDisposed;

    public T Use<T>(StudyRecording entry, Func<OpenRecording, T> use)
    {
        Slot slot = Take(entry);
        try
        {
            return use(slot.Opened.Value);
        }
        finally
        {
            lock (slots)
            {
                slot.Users--;
                CloseUnused();
            }
        }
    }

    public void Dispose()
    {
        lock (slots)
        {
            isDisposed = true;
            CloseUnused();
        }
    }

    private Slot Take(StudyRecording entry)
    {
        lock (slots)
        {
            Slot slot = slots.Find(known => known.Entry == entry) ?? new Slot(entry, reading);
            slots.Remove(slot);
            slots.Add(slot);
            slot.Users++;
            return slot;
        }
    }

    // One that could not be opened is dropped too, so that it is tried again after a repair.
    private void CloseUnused()
    {
        Slot[] old = [.. slots.SkipLast(isDisposed ? 0 : Kept)];
        foreach (Slot slot in slots.Where(slot => slot.Users == 0).ToArray())
        {
            if (!slot.Opened.IsValueCreated)
            {
                slots.Remove(slot);
            }
            else if (old.Contains(slot))
            {
                slots.Remove(slot);
                slot.Opened.Value.Dispose();
            }
        }
    }

    private sealed class Slot(StudyRecording entry, ReadOptions reading)
    {
        public StudyRecording Entry => entry;

        public Lazy<OpenRecording> Opened { get; } = new(() => new OpenRecording(entry, reading));

        public int Users { get; set; }
    }
}
