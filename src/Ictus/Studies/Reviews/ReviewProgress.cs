using Ictus.Formats;

namespace Ictus.Studies;

/// <summary>How far the work on a recording has come.</summary>
/// <param name="IsSearched">Whether its events are known.</param>
/// <param name="IsReviewed">Whether a review of it is stored, even an unfinished one.</param>
/// <param name="Events">Its events, with their verdicts so far.</param>
internal sealed record ReviewProgress(bool IsSearched, bool IsReviewed, IReadOnlyList<ReviewedEvent> Events)
{
    public bool HasWorkLeft => !IsSearched || Events.Any(one => one.Verdict == ReviewVerdict.Undecided);
}
