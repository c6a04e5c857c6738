using System.CommandLine;
using Ictus.Cli.Outputs;
using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Commands;

internal sealed class InfoCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<bool> stats;
    private readonly ReadFlags reading;

    public InfoCommand()
        : base(
            "info",
            "Describes a recording or an annotation file.",
            "ictus info ictus-demo/synthetic_eeg.edf",
            "ictus info ictus-demo/synthetic_eeg.edf --stats --json"
        )
    {
        file = Positional<string>(
            "FILE",
            "EDF, BDF, BrainVision, EEGLAB, FIF, Persyst, Nihon Kohden, text, .xlsx, MATLAB or NumPy; or annotations"
        );
        stats = Switch("--stats", "Read every sample, and give each channel's minimum, maximum and mean");
        reading = new ReadFlags(this);
    }

    public override void Run(CommandContext context)
    {
        using FileContents contents = FileContents.Open(context.Get(file), reading.Options(context));
        if (contents.Recording is not { } recording)
        {
            InfoOutput.DescribeAnnotations(context, context.Get(file), contents);
            return;
        }

        IReadOnlyList<ChannelStats>? measured = context.Get(stats)
            ? ChannelStats.Of(recording, context.Work("Reading"))
            : null;
        InfoOutput.DescribeRecording(context, recording, measured);
    }
}
