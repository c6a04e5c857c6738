using System.CommandLine;
using Ictus.Cli.Outputs;
using Ictus.Cli.Shell;
using Ictus.Evaluation;
using Ictus.Formats;
using Ictus.Reports;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus reproduce</c>: a paper's tables beside ours.</summary>
internal sealed class ReproduceCommand : Verb
{
    private readonly Argument<string> paper;
    private readonly Argument<string> data;
    private readonly Option<string?> repeats;
    private readonly ReadFlags read;
    private readonly ReportFlags reports;

    public ReproduceCommand()
        : base(
            "reproduce",
            "Runs a paper's experiments and shows each published number beside ours.",
            "ictus reproduce akbari bonn",
            "ictus reproduce fasil bern --repeats 10"
        )
    {
        paper = Positional<string>("PAPER", string.Join(", ", Reproduction.Papers));
        data = Positional<string>(
            "DATA",
            "The Bern-Barcelona pairs for fasil, the Bonn sets for the others: a folder or zip"
        );
        repeats = Flag<string?>("--repeats", "N", "How often the paper's folds are drawn [default: 1]");
        read = new ReadFlags(this);
        reports = new ReportFlags(this);
    }

    public override void Run(CommandContext context)
    {
        string name = Reproduction.PaperNamed(context.Get(paper));
        reports.Check(context, context.Get(data));
        var dataset = DatasetFolder.Open(context.Get(data), read.Options(context));
        ReproductionResult result = Reproduction.Run(
            name,
            dataset,
            context.Value<int?>(repeats) ?? 1,
            context.Work($"Reproducing {name}")
        );
        ReproductionOutput.Say(context, result);
        reports.Write(context, new ReproductionReport(context.Get(data), result));
        context.Answer(() => ReproductionOutput.ToJson(result));
    }
}
