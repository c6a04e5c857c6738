using System.Text.RegularExpressions;

namespace Ictus.Cli.Tests;

/// <summary>Runs docs/study.md on a folder of synthetic recordings, laid out as that page shows.</summary>
public sealed class StudyPageTests : IDisposable
{
    private const int Patients = 4;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_page_leads_from_recordings_to_a_table_and_figures_of_three_decompositions_by_patient()
    {
        for (int patient = 1; patient <= Patients; patient++)
        {
            string name = $"recordings/sub-0{patient}/night_eeg.edf";
            folder.Edf(name, hasSeizure: true, seed: patient, isAnnotated: true);
        }

        string page = File.ReadAllText(Path.Combine(Shared.Checkout, "docs", "study.md"));
        folder.Write("tuned.json", Regex.Match(page, "(?s)```json\n(.*?)```").Groups[1].Value);
        foreach (Match command in Regex.Matches(page.Replace("\\\n", ""), "(?m)^ictus (.*)$"))
        {
            string[] args = command.Groups[1].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            Cli.Succeed([.. args.Select(InFolder)]);
        }

        string latex = File.ReadAllText(folder["results/summary.tex"]);
        Assert.All(["emd", "vmd", "ewt"], method => Assert.Matches($@"(?m)^{method} \+ svm & \d", latex));
        Assert.Equal(3 * Patients, Files.Columns(folder["results/patients.csv"])["patient"].Length);
        Assert.Contains("Accuracy by patient", File.ReadAllText(folder["results/study.html"]));
        Assert.Contains("Accuracy (%)", File.ReadAllText(folder["results/accuracy.svg"]));
        Assert.Contains("<svg", File.ReadAllText(folder["results/modes.svg"]));
        Assert.Contains("tuned_method.modes", File.ReadAllText(folder["results/tuned/folds.csv"]));
    }

    private string InFolder(string arg) =>
        arg.Split('/')[0] is "recordings" or "results" or "tuned.json" ? folder[arg] : arg;
}
