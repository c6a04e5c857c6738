namespace Ictus.Formats;

/// <summary>The options for text, tables and the folders of a data set, as messages mention them.</summary>
internal static class TableMentions
{
    public static Mention Encoding => new("encoding", "ReadOptions.TextEncoding");

    public static Mention LabelColumn => new("label-column", "ReadOptions.LabelColumn");

    public static Mention GroupColumn => new("group-column", "ReadOptions.GroupColumn");

    public static Mention ClassLevel => new("class-level", "ReadOptions.ClassLevel");

    public static Mention PatientLevel => new("patient-level", "ReadOptions.PatientLevel");

    public static Mention NoPatientLevel => new("patient-level", "ReadOptions.PatientLevel = 0", "none");

    public static Mention Table(TableKind kind) =>
        new("table", $"ReadOptions.TableKind = {kind}", kind.ToString().ToLowerInvariant());
}
