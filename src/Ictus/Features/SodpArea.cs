namespace Ictus.Features;

/// <summary>The area of the 95% ellipse of the second-order difference plot (Pachori and Patidar 2014).</summary>
internal sealed record SodpArea : Feature
{
    private static readonly EllipseArea Ellipse = new();

    public override string Name => "sodp_area";

    public override string Summary => "ellipse_area of the steps: the area of the second-order difference plot.";

    internal override void CheckLength(long length) =>
        Limits.CheckSamplesHeld(2.0 * length, "The sodp_area of this signal");

    internal override FeatureValue Measure(Analysis analysis) =>
        analysis.Length < 2 ? FeatureValue.TooShort : Ellipse.Measure(analysis.Steps, analysis);
}
