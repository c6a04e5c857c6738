using System.Text.Json.Nodes;
using Ictus.Reports.Pages;

namespace Ictus.Reports.Review;

/// <summary>The page of the folder FrontEnd, which takes its data from a server unless the page carries them.</summary>
internal static class ReviewFrontEnd
{
    public static Page Compose(string name, string summary, JsonNode? recipe, bool isServed)
    {
        var page = new Page($"Seizure review: {name}", summary)
        {
            Recipe = recipe,
            Assets = ["review.css", "review.js"],
            IsServed = isServed,
        };
        page.Add(Asset.Read("review.html"));
        return page;
    }
}
