using System.Text.Json.Nodes;

namespace Ictus.Detection;

/// <summary>The scorer <c>rhythms</c>: the measures of format 1, with the training of format 2.</summary>
internal sealed class RhythmsRecipe : ClassifiedRecipe
{
    private readonly RhythmSettings settings;

    public RhythmsRecipe(JsonObject json, InputSettings input)
        : base(JsonValues.ToObject(json, "scorer", [.. ClassifierKeys, .. RhythmSettings.Keys]), input)
    {
        settings = new RhythmSettings(json, input);
        Columns = settings.Layout.ColumnNames();
    }

    public override IReadOnlyList<string> Columns { get; }

    public override double Caution => settings.Caution;

    public override IRowStream StartRows(int channels) => new FeatureStream(settings, channels);

    public override Past PastOf(ReadOnlySpan<double> row) => StepLayout.PastOf(row);

    public override void Limit(Span<double> row, Past past) => settings.Layout.Limit(row, past);
}
