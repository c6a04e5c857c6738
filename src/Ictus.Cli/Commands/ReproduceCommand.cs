using System.CommandLine;
using Ictus.Cli.Outputs;
using Ictus.Cli.Shell;
using Ictus.Evaluation;
using Ictus.Reports;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus reproduce</c>: a paper's tables beside ours.</summary>
internal sealed class ReproduceCommand : Verb
{
    private readonly Argument<string> paper;
    private readonly Argument<string[]> data;
    private readonly Option<string?> repeats;
    private readonly ReadFlags read;
    private readonly ReportFlags reports;

    public ReproduceCommand()
        : base(
            "reproduce",
            "Runs a paper's experiments and shows each published number beside ours.",
            "ictus reproduce akbari bonn",
            "ictus reproduce fasil Data_N_50.zip Data_F_50.zip --repeats 10"
        )
    {
        paper = Positional<string>("PAPER", string.Join(", ", Reproduction.Papers));
        data = Positional<string[]>(
            "DATA",
            "Folders or zips: the Bern-Barcelona pairs for fasil, the Bonn sets for the others. "
                + Reproduction.DataSource("fasil"),
            ArgumentArity.ZeroOrMore
        );
        repeats = Flag<string?>("--repeats", "N", "How often the paper's folds are drawn [default: 1]");
        read = new ReadFlags(this);
        reports = new ReportFlags(this);
    }

    public override void Run(CommandContext context)
    {
        string name = Reproduction.PaperNamed(context.Get(paper));
        string[] paths = context.Get(data);
        if (paths.Length == 0)
        {
            throw new OptionException($"Give DATA: the paper's folders or zips. {Reproduction.DataSource(name)}");
        }

        reports.Check(context, paths);
        Dataset dataset = PaperData.Open(paths, read.Options(context));
        ReproductionResult result = Reproduction.Run(
            name,
            dataset,
            context.Value<int?>(repeats) ?? 1,
            context.Work($"Reproducing {name}")
        );
        ReproductionOutput.Say(context, result);
        reports.Write(context, new ReproductionReport(string.Join(" and ", paths.Select(NameOf)), result));
        context.Answer(() => ReproductionOutput.ToJson(result));
    }

    private static string NameOf(string path) => Path.GetFileName(Path.TrimEndingDirectorySeparator(path));
}
