using System.Diagnostics;
using System.Globalization;

namespace Ictus.Benchmarks.Commits;

/// <summary>What one side measured in one round.</summary>
internal readonly record struct Measurement(double Seconds, double PeakBytes = 0);

/// <summary>A running <see cref="Worker"/>, which is idle between measurements.</summary>
internal sealed class WorkerProcess(IEnumerable<string> dotnetArguments) : IDisposable
{
    private readonly Process process = Process.Start(
        new ProcessStartInfo("dotnet", dotnetArguments) { RedirectStandardInput = true, RedirectStandardOutput = true }
    )!;

    public Measurement Measure(double budgetSeconds)
    {
        process.StandardInput.WriteLine(budgetSeconds.ToString(CultureInfo.InvariantCulture));
        string? answer = process.StandardOutput.ReadLine();
        if (answer is null)
        {
            throw new FailedException("The workload ended with an error.");
        }

        double[] numbers = Array.ConvertAll(answer.Split(' '), text =>
            double.Parse(text, CultureInfo.InvariantCulture)
        );
        return new Measurement(Seconds: numbers[0], PeakBytes: numbers[1]);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
