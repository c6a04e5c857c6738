namespace Ictus.Learning;

/// <summary>Lists the forms of each step that <see cref="Pipeline.Tune"/> asks for, in its order.</summary>
internal static class Candidates
{
    public static Candidate<Classifier>[] OfClassifier(Pipeline pipeline)
    {
        Candidate<Classifier>[] listed = Listed(pipeline, pipeline.Classifier, TuneKeys.Classifier, Classifier.Named);
        return WithOptions(
            listed,
            pipeline,
            TuneKeys.IsClassifierOption,
            step => [step],
            (_, set) => (Classifier)set[0]
        );
    }

    public static Candidate<Selector?>[] OfSelector(Pipeline pipeline)
    {
        Candidate<Selector?>[] listed = Listed(pipeline, pipeline.Selector, TuneKeys.Select, name =>
            name.Equals(TuneKeys.NoSelector, StringComparison.OrdinalIgnoreCase) ? null : Selector.Named(name)
        );
        return WithOptions(
            listed,
            pipeline,
            TuneKeys.IsSelectorOption,
            step => step is null ? [] : [step],
            (_, set) => (Selector)set[0]
        );
    }

    /// <summary>Every candidate with every value of each key that <paramref name="isOfStep"/> picks.</summary>
    /// <param name="candidates">The forms to start from. One that lacks an option is kept as it is.</param>
    /// <param name="pipeline">Has the values to try.</param>
    /// <param name="isOfStep">Whether a key belongs to this step.</param>
    /// <param name="methodsOf">The methods of a step, which have the options.</param>
    /// <param name="withMethods">Makes a step with those methods changed.</param>
    /// <exception cref="OptionException">No method has an option, or a value has the wrong type.</exception>
    public static Candidate<T>[] WithOptions<T>(
        Candidate<T>[] candidates,
        Pipeline pipeline,
        Func<string, bool> isOfStep,
        Func<T, Method[]> methodsOf,
        Func<T, Method[], T> withMethods
    )
    {
        foreach (string key in pipeline.Tune.Keys.Where(isOfStep).Order(StringComparer.Ordinal))
        {
            CheckKnown(key, [.. candidates.SelectMany(candidate => methodsOf(candidate.Step))]);
            candidates = [.. candidates.SelectMany(candidate => WithEachValue(candidate, key))];
        }

        return candidates;

        IEnumerable<Candidate<T>> WithEachValue(Candidate<T> candidate, string key)
        {
            Method[] methods = methodsOf(candidate.Step);
            if (!methods.Any(method => Takes(method, key)))
            {
                return [candidate];
            }

            return pipeline
                .Tune[key]
                .Select(value =>
                {
                    Method[] changed = Array.ConvertAll(methods, method => Set(method, key, value));
                    return candidate.With(withMethods(candidate.Step, changed), key, value);
                });
        }
    }

    /// <summary>Whether the method has the option that a key of <see cref="Pipeline.Tune"/> names.</summary>
    public static bool Takes(Method method, string key) =>
        method.GetOptions().Any(option => option.Key == TuneKeys.OptionOf(key));

    private static Method Set(Method method, string key, object value) =>
        Takes(method, key) ? method.With(TuneKeys.OptionOf(key), JsonValues.From(value)) : method;

    private static Candidate<T>[] Listed<T>(Pipeline pipeline, T own, string key, Func<string, T> named)
    {
        var untuned = new Candidate<T>(own);
        if (!pipeline.Tune.TryGetValue(key, out IReadOnlyList<object>? names))
        {
            return [untuned];
        }

        return [.. names.Select(name => untuned.With(named(JsonValues.ToText(JsonValues.From(name), key)), key, name))];
    }

    private static void CheckKnown(string key, Method[] methods)
    {
        if (methods.Length == 0)
        {
            string step = TuneKeys.IsOfMethod(key) ? "block with a \"method\"" : "\"select\"";
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "tune",
                $"\"tune\" lists values for \"{key}\", but the recipe has no {step}."
            );
        }

        if (!methods.Any(method => Takes(method, key)))
        {
            string owners = string.Join(" or ", methods.Select(method => method.Name).Distinct());
            IEnumerable<string> known = methods.SelectMany(method => method.GetOptions()).Select(option => option.Key);
            throw OptionException.UnknownName(key, $"{owners} option", TuneKeys.OptionOf(key), known);
        }
    }
}
