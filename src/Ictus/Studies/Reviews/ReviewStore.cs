using System.IO.Hashing;
using System.Text;
using Ictus.Formats;

namespace Ictus.Studies;

/// <summary>A review as it is on disk.</summary>
/// <param name="Review">Null if there is none.</param>
/// <param name="Revision">A text that changes whenever the file does; empty if there is none.</param>
internal sealed record StoredReview(RecordingReview? Review, string Revision);

/// <summary>The review that belongs to a file of detections. Any number of threads and processes may use it.</summary>
internal sealed class ReviewStore(string eventsPath)
{
    private const int LockAttempts = 200;
    private const int LockPauseMilliseconds = 10;

    private readonly Lock gate = new();

    public string ReviewPath { get; } = ReviewFile.PathFor(eventsPath);

    /// <exception cref="InputException">The file is damaged.</exception>
    public StoredReview Load()
    {
        if (!File.Exists(ReviewPath))
        {
            return new StoredReview(null, "");
        }

        return JsonFile.Read(ReviewPath, text => new StoredReview(ReviewJson.Parse(text), RevisionOf(text)));
    }

    /// <summary>Writes the review and its seizures, if the file is still at <paramref name="revision"/>.</summary>
    /// <returns>The new revision; null if someone else has saved in the meantime.</returns>
    /// <exception cref="InputException">The files cannot be written.</exception>
    public string? Save(RecordingReview review, string revision)
    {
        lock (gate)
        {
            using FileStream? otherProcesses = TryLockFolder();

            // A file that is gone, as when a drive was disconnected, holds nobody's decisions that could be lost.
            if (Load() is { Review: not null } current && current.Revision != revision)
            {
                return null;
            }

            // The review comes last, so that a failure leaves its revision as it was, and the save can be repeated.
            EventFile.Write(ReviewFile.SeizuresPathFor(eventsPath), review.ToSeizureList());
            string text = ReviewJson.Text(review);
            JsonFile.Write(ReviewPath, text);
            return RevisionOf(text);
        }
    }

    private static string RevisionOf(string text) =>
        Invariant($"{XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(text)):x16}");

    // If no lock can be had, the folder is most likely not writable, which the writing itself then reports.
    private FileStream? TryLockFolder()
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(ReviewPath))!;
        string path = Path.Combine(folder, ".ictus-review.lock");
        for (int attempt = 0; attempt < LockAttempts; attempt++)
        {
            try
            {
                Directory.CreateDirectory(folder);
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (File.Exists(path))
            {
                Thread.Sleep(LockPauseMilliseconds);
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                break;
            }
        }

        return null;
    }
}
