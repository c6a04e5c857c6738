using System.Globalization;
using System.Text;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Signals;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Formats;

public class SameSignalTests
{
    private const int RateHz = 256,
        Length = 1024;

    // Whole numbers, which even EDF keeps exactly.
    private static readonly short[] Samples =
    [
        .. Enumerable
            .Range(0, Length)
            .Select(i => (short)((1500 * Math.Sin(0.2 * i)) + (400 * Math.Sin(0.001 * i * i)) + (i * 37 % 101))),
    ];

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Every_form_of_a_signal_gives_the_same_features_in_every_locale(string locale)
    {
        Recipe recipe = Recipe.BuiltIn("kulkarni-emd");
        var signal = new Signal(Array.ConvertAll(Samples, sample => (double)sample), RateHz)
        {
            Label = "Cz",
            Unit = "uV",
        };
        double[] expected = recipe.Extract(new Dataset([new Segment("clean", "", signal)])).Rows[0].Values.ToArray();
        using var folder = new TempFolder();
        CultureInfo.CurrentCulture = new CultureInfo(locale);

        SaveInEveryForm(folder, signal);
        FeatureFile.Write(
            folder["FEATURES.CSV"],
            recipe.Extract(DatasetFolder.Open(folder["forms"], new ReadOptions { RateHz = RateHz }))
        );
        FeatureTable table = FeatureFile.Read(folder["FEATURES.CSV"]);

        Assert.Equal(Directory.GetFiles(folder["forms"]).Length, table.Rows.Count);
        Assert.All(table.Rows, row => Assert.Equal(expected, row.Values.ToArray()));
    }

    private static void SaveInEveryForm(TempFolder folder, Signal signal)
    {
        string column = Lines(Length, i => $"{Samples[i]}"),
            table = "TIME (S),CZ (MICROVOLTS)\n" + Lines(Length, i => $"{(double)i / RateHz},{Samples[i]:0.0}");
        string local =
            "INDEX;TIME;Cz\r\n"
            + string.Concat(
                Samples.Select(
                    (sample, i) =>
                        string.Create(CultureInfo.CurrentCulture, $"{i};{(double)i / RateHz:F4};{sample:N2}\r\n")
                )
            );
        folder.Write("forms/column.TXT", column);
        folder.Write("forms/row.txt", column.Replace('\n', ' '));
        folder.Write("forms/table.csv", table);
        folder.Write("forms/table.csv.gz", Gzipped(table));
        folder.Write("forms/table.xlsx", Xlsx(("EEG", table)));
        folder.Write("forms/local.csv", local);
        folder.Write(
            "forms/unicode.txt",
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(local.Replace(';', '\t'))]
        );
        folder.Write("forms/matlab.mat", ArrayBytes.Mat(Length, 1, Samples, isCompressed: true));
        NpyFile.Write(folder["forms/numpy.npy"], [signal]);
        folder.Write("forms/numpy.npz", Zip(("eeg.npy", File.ReadAllBytes(folder["forms/numpy.npy"]))));
        EdfFile.Write(folder["forms/clinic.EDF"], [signal]);
        EdfFile.Write(folder["forms/clinic.bdf"], [signal]);
    }
}
