using System.Collections.Immutable;

namespace Ictus.Learning;

/// <summary>One form of a step that tuning may choose.</summary>
/// <param name="Step">A classifier, a selector, blocks of features, or the columns that those give.</param>
/// <param name="Values">The value of each key of <see cref="Pipeline.Tune"/> that made it.</param>
internal sealed record Candidate<T>(T Step, ImmutableSortedDictionary<string, object> Values)
{
    /// <summary>The step as it is, with nothing tuned.</summary>
    public Candidate(T step)
        : this(step, ImmutableSortedDictionary.Create<string, object>(StringComparer.Ordinal)) { }

    /// <summary>The <paramref name="step"/> that follows from giving one more key a value.</summary>
    public Candidate<T> With(T step, string key, object value) =>
        new(step, Values.SetItem(key, Tuning.ToValue(JsonValues.From(value), key)));
}
