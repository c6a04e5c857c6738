using System.CommandLine;
using Ictus.Cli.Shell;
using Ictus.Formats;

namespace Ictus.Cli.Inputs;

/// <summary>The flags that say what the tables and folders of a data set mean.</summary>
internal sealed class DatasetFlags(Verb verb)
{
    private readonly Option<string?> table = verb.Flag<string?>(
        "--table",
        "files|features|segments",
        "What the rows of a table are"
    );
    private readonly Option<string?> labelColumn = verb.Flag<string?>(
        "--label-column",
        "NAME",
        "Column of a manifest or table that holds the classes"
    );
    private readonly Option<string?> groupColumn = verb.Flag<string?>(
        "--group-column",
        "NAME",
        "Column that says which rows stay in one fold; or none"
    );
    private readonly Option<string?> classLevel = verb.Flag<string?>(
        "--class-level",
        "N",
        "Level of folders, from 1, that names the classes"
    );
    private readonly PatientLevelFlag patientLevel = new(verb);

    public ReadOptions Apply(CommandContext context, ReadOptions options)
    {
        int? level = context.Value<int?>(classLevel);
        OptionException.ThrowIfOutside(classLevel.Name, level ?? 1, 1);
        return options with
        {
            TableKind = context.Value<TableKind?>(table),
            LabelColumn = context.Get(labelColumn),
            GroupColumn = context.Get(groupColumn),
            ClassLevel = level,
            PatientLevel = patientLevel.Resolve(context),
        };
    }
}
