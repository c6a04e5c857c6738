using System.Diagnostics;

namespace Ictus.Cli.Shell;

/// <summary>A bar that appears once work has taken a second, and goes when it is disposed of.</summary>
internal sealed class ProgressBar : IProgress<double>, IDisposable
{
    private const int Cells = 30;

    private readonly Terminal terminal;
    private readonly Timer timer;
    private readonly Lock gate = new();
    private readonly long started = Stopwatch.GetTimestamp();
    private double done;
    private bool isDisposed;

    public ProgressBar(Terminal terminal, string title)
    {
        this.terminal = terminal;
        timer = new Timer(_ => Draw(title), null, dueTime: 1000, period: 200);
    }

    public void Report(double value) => Volatile.Write(ref done, Math.Clamp(value, done, 1));

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            timer.Dispose();
            terminal.ShowStatus("");
        }
    }

    private void Draw(string title)
    {
        lock (gate)
        {
            if (isDisposed)
            {
                return;
            }

            double share = Volatile.Read(ref done);
            string bar = new string('█', (int)(share * Cells)).PadRight(Cells, '░');
            double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            terminal.ShowStatus(Invariant($"{title} {bar} {share * 100, 3:0}%  {seconds:0} s"));
        }
    }
}
