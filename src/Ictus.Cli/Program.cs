using System.Runtime.InteropServices;
using Ictus.Cli;
using Ictus.Cli.Shell;

using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
return App.Run(args, Terminal.OfProcess(), cancellation.Token);

// The first signal lets the work unwind and remove its unfinished file; a second one kills it. A terminal that
// closes sends SIGHUP twice, so that one never kills.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = signal.Signal == PosixSignal.SIGHUP || !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}
