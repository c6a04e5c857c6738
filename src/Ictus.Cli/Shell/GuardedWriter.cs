using System.Text;

namespace Ictus.Cli.Shell;

/// <summary>
/// Writes until the first failure, which it keeps. A full disk or a closed terminal must not stop the work whose
/// results go to files.
/// </summary>
internal sealed class GuardedWriter(TextWriter inner) : TextWriter(inner.FormatProvider)
{
    /// <summary>Why text was lost; null if none was.</summary>
    public Exception? Failure { get; private set; }

    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Try(() => inner.Write(value));

    public override void Write(string? value) => Try(() => inner.Write(value));

    public override void WriteLine(string? value) => Try(() => inner.WriteLine(value));

    public override void Flush() => Try(inner.Flush);

    private void Try(Action write)
    {
        if (Failure is not null)
        {
            return;
        }

        try
        {
            write();
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // .NET reports a closed descriptor as denied access, and a file past its quota as an argument's fault.
            Failure = exception;
        }
    }
}
