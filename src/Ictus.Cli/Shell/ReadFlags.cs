using System.CommandLine;
using Ictus.Formats;

namespace Ictus.Cli.Shell;

/// <summary>The flags that settle what a file leaves open, for every command that reads EEG.</summary>
internal sealed class ReadFlags(Verb verb)
{
    private readonly Option<string?> variable = verb.Flag<string?>(
        "--variable",
        "NAME",
        "Array of a MATLAB or NumPy file, or sheet of a workbook"
    );
    private readonly Option<string?> fill = verb.Flag<string?>(
        "--fill",
        "linear",
        "Bridge short runs of missing samples with a straight line"
    );
    private readonly Option<string?> decimalMark = verb.Flag<string?>(
        "--decimal",
        "comma|point",
        "Decimal mark of a text file that could be read in two ways"
    );
    private readonly EncodingFlag encoding = new(verb);
    private readonly PreparationFlags preparation = new(verb);
    private readonly MarkFlags marks = new(verb);

    private enum DecimalMark
    {
        Comma,
        Point,
    }

    private enum FillMethod
    {
        None,
        Linear,
    }

    public ReadOptions Options(CommandContext context) =>
        marks.Apply(context, encoding.Apply(context, OwnOptions(context)));

    private ReadOptions OwnOptions(CommandContext context) =>
        new()
        {
            RateHz = context.RateHz,
            Variable = context.Get(variable),
            FillLinear = context.Value<FillMethod>(fill) == FillMethod.Linear,
            DecimalComma = context.Get(decimalMark) is null
                ? null
                : context.Value<DecimalMark>(decimalMark) == DecimalMark.Comma,
            Preparation = preparation.Resolve(context),
            OnDiagnostic = context.Warn,
        };
}
