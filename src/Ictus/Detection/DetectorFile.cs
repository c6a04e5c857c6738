using System.Text.Json.Nodes;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>The model file of a detector: its recipe, threshold, curve and fitted numbers.</summary>
internal static class DetectorFile
{
    public static Detector Read(string text) => JsonText.Load(text, "model", DetectorRecipe.NewestFormat, FromJson);

    public static string Write(Detector detector)
    {
        var json = new JsonObject
        {
            ["format"] = detector.Preparation.IsEmpty ? detector.Recipe.Format : 2,
            ["kind"] = DetectorRecipe.Kind,
            ["recipe"] = detector.Recipe.ToJsonObject(),
            ["threshold"] = detector.Threshold,
        };
        if (!detector.Preparation.IsEmpty)
        {
            json["preparation"] = detector.Preparation.ToJsonObject();
        }

        if (detector.Curve is { } curve)
        {
            json["curve"] = curve.ToJson();
        }

        json[FittedKey(detector.Recipe)] = detector.Scorer.ToJson();
        return JsonText.Write(json);
    }

    /// <summary>The error for fitted numbers that do not belong to the recipe beside them.</summary>
    public static InputException RecipeMismatch() =>
        new(
            DiagnosticCodes.Damaged,
            null,
            $"The model is damaged: its recipe does not give the features that it was trained on. "
                + $"After changing a recipe, train again."
        );

    private static string FittedKey(DetectorRecipe recipe) => recipe.Format == 1 ? "pipeline" : "fitted";

    private static Detector FromJson(JsonObject stored)
    {
        CheckKind(stored);
        var recipe = DetectorRecipe.FromJson(stored["recipe"]);
        JsonValues.ToObject(
            stored,
            "model",
            "format",
            "kind",
            "recipe",
            "threshold",
            "preparation",
            "curve",
            FittedKey(recipe)
        );
        Scorer scorer = recipe.Scorer.Read(stored[FittedKey(recipe)]);
        return new Detector(recipe, scorer, stored.Number("threshold", 0, 1))
        {
            Preparation = Preparation.FromJson(stored["preparation"]),
            Curve = stored["curve"] is { } curve ? OperatingCurve.FromJson(curve) : null,
        };
    }

    private static void CheckKind(JsonObject stored)
    {
        if (!DetectorRecipe.IsOfKind(stored))
        {
            throw new InputException(
                DiagnosticCodes.NotADetector,
                null,
                $"This is not the model of a detector: its \"kind\" is {JsonValues.Show(stored["kind"])}."
            );
        }

        if (DetectorRecipe.IsTrained(stored))
        {
            return;
        }

        if (stored.ContainsKey("window"))
        {
            throw new InputException(
                DiagnosticCodes.DetectorNotTrained,
                null,
                "This is a recipe, not a model. Train it first."
            );
        }

        throw new InputException(
            DiagnosticCodes.Damaged,
            null,
            "The model is damaged: it has no fitted numbers. Train it again."
        );
    }
}
