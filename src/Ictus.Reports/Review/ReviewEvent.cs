using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>An entry of the review page's list. Its source is <c>detector</c> or <c>reference</c>.</summary>
internal sealed record ReviewEvent(Seizure Seizure, string Source);
