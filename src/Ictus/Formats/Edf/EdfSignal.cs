namespace Ictus.Formats;

/// <summary>What an EDF header says of one signal.</summary>
/// <param name="Label">Its name.</param>
/// <param name="Unit">Its physical dimension.</param>
/// <param name="SamplesPerRecord">How many samples each data record holds.</param>
/// <param name="Offset">Where they begin in a record, in bytes.</param>
/// <param name="Scale">From stored to physical values.</param>
internal sealed record EdfSignal(string Label, string Unit, int SamplesPerRecord, long Offset, EdfScale Scale)
{
    public bool HoldsAnnotations => NamesAnnotations(Label);

    /// <summary>Whether the label is only dashes or dots, perhaps with the running number that MNE adds.</summary>
    public bool HasNoLabel => IsNoLabel(Label);

    public static bool NamesAnnotations(string label) =>
        label.ToUpperInvariant() is "EDF ANNOTATIONS" or "BDF ANNOTATIONS" or "EDF_ANNOTATIONS" or "BDF_ANNOTATIONS";

    public static bool IsNoLabel(string label) =>
        label.Length == 0 || (label[0] is '-' or '.' && label.All(c => c is '-' or '.' or ' ' or (>= '0' and <= '9')));
}
