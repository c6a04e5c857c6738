using Ictus.Signals;

namespace Ictus.Recipes;

/// <summary>What a model makes of one segment.</summary>
/// <param name="Name">The segment's name.</param>
/// <param name="Label">The most probable class.</param>
/// <param name="Probabilities">The probability of each class, in the order of the model's classes.</param>
public sealed record Prediction(string Name, string Label, IReadOnlyList<double> Probabilities)
{
    /// <summary>For a window, its time in the recording.</summary>
    public Interval? Window { get; init; }
}
