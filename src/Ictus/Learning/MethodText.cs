using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>Writes methods as they are typed: <c>svm:kernel=linear:balanced=true</c>.</summary>
internal static class MethodText
{
    /// <summary>The name, and the options that differ from its namesake's in <paramref name="plain"/>.</summary>
    public static string Of(Method method, IEnumerable<Method> plain)
    {
        Method? usual = plain.FirstOrDefault(known => known.Name == method.Name);
        IEnumerable<string> changed = Options(method).Except(usual is null ? [] : Options(usual));
        return string.Join(':', changed.Prepend(method.Name));
    }

    public static string Of(Classifier classifier) =>
        string.Join('+', Average.MembersOf(classifier).Select(member => Of(member, Classifier.All)));

    public static string Of(Selector? selector) => selector is null ? TuneKeys.NoSelector : Of(selector, Selector.All);

    /// <summary>An option as <c>key=value</c>, with commas in a list.</summary>
    public static string Of(MethodOption option) => $"{option.Key}={Value(option.Value)}";

    public static string OfTuned(KeyValuePair<string, object> tuned) =>
        $"{tuned.Key} = {Value(JsonValues.From(tuned.Value))}";

    public static string Value(JsonNode? value) =>
        value is JsonArray items ? string.Join(',', items.Select(Value)) : value?.ToString() ?? "";

    private static IEnumerable<string> Options(Method method) =>
        method.GetOptions().Where(option => option.Value is not null).Select(Of);
}
