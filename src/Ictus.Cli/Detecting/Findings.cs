using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Detection;
using Ictus.Studies;

namespace Ictus.Cli.Detecting;

/// <summary>What the demo prints of its search.</summary>
internal sealed class Findings(DetectionSummary summary)
{
    public static Findings Of(Detections found) => new(DetectionSummary.Of(found));

    public JsonObject ToJson() => summary.ToJsonObject();

    public void Say(CommandContext context, string file) => DetectionOutput.Say(context, file, summary);
}
