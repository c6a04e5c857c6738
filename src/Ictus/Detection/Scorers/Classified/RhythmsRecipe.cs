using System.Text.Json.Nodes;

namespace Ictus.Detection;

/// <summary>The scorer <c>rhythms</c>: the measures of format 1, with the training of format 2.</summary>
internal sealed class RhythmsRecipe : ClassifiedRecipe
{
    private readonly RhythmSettings settings;
    private readonly bool hasOldThreshold;

    public RhythmsRecipe(JsonObject json, InputSettings input)
        : base(JsonValues.ToObject(json, "scorer", [.. ClassifierKeys, .. Format1Recipe.Keys]), input)
    {
        settings = new RhythmSettings(json, input);
        hasOldThreshold = json.ContainsKey("backgroundFlagged");
        Columns = settings.Layout.ColumnNames();
    }

    public override IReadOnlyList<string> Columns { get; }

    public override double Caution => settings.Caution;

    public override ScorerFit Prepare(IReadOnlyList<Clip> clips, RunOptions run)
    {
        if (hasOldThreshold)
        {
            run.Warn(
                DiagnosticCodes.KeyIgnored,
                null,
                "\"backgroundFlagged\" is ignored: in format 2, \"falseAlarms\" sets the threshold."
            );
        }

        return base.Prepare(clips, run);
    }

    public override IRowStream StartRows(int channels) => new FeatureStream(settings, channels);

    public override Past PastOf(ReadOnlySpan<double> row) => StepLayout.PastOf(row);

    public override void Limit(Span<double> row, Past past) => settings.Layout.Limit(row, past);
}
