using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>Kulkarni's Tables 1 and 2: nine statistics of nine modes of a healthy and a seizure signal.</summary>
internal static class KulkarniModes
{
    private const int ModeCount = 9;

    private static readonly (string Name, Func<Modes, int, double> Measure, string Note)[] Statistics =
    [
        ("mean", Of("mean"), ""),
        ("variance", (modes, k) => Math.Pow(Of("std")(modes, k), 2), ""),
        ("skewness", Of("skewness"), ""),
        (
            "autocorrelation",
            (modes, k) => k == 0 ? 1 : new Autocorrelation { Lag = k }.Compute(modes[0]),
            "The paper's row holds lags 0 to 8 of the first mode, whatever the headings say, and so does ours."
        ),
        (
            "power spectral density",
            (modes, k) => Of("band_power")(modes, k) / (modes[k].RateHz / 2),
            "The paper does not say how it makes one number of a spectrum; ours is the mean density."
        ),
        ("standard deviation", Of("std"), ""),
        (
            "instantaneous frequency",
            Of("instantaneous_frequency"),
            "The paper's values cannot be in Hz: "
                + "some are negative, and some lie above the Nyquist frequency of 86.8 Hz."
        ),
        (
            "spectral centroid",
            Of("spectral_centroid"),
            "The paper has 10 for every mode, which cannot be, as each mode is slower than the last."
        ),
        (
            "variation coefficient",
            Of("spectral_variation"),
            "The paper's values are rounding errors about its constant centroid; "
                + "ours is the variance of frequency in Hz²."
        ),
    ];

    private static readonly double[] Centroids = [10, 10, 10, 10, 10, 10, 10, 10, 10];

    private static readonly double[][] Table1 =
    [
        [-0.03074, -0.04457, 0.087518, -0.1015, 0.025631, 0.220189, -0.25231, 0.581286, 2.084131],
        [3.897988, 16.53824, 30.74322, 57.30674, 98.81519, 156.3765, 148.7804, 138.6543, 301.1271],
        [0.055057, -0.18944, -0.04159, -0.22685, 0.185288, 0.122848, -0.02109, -0.35402, 0.031714],
        [1, -0.17747, -0.02816, -0.25909, -0.10483, 0.067859, 0.086789, 0.101296, -0.05081],
        [0.300719, 0.632448, 2.438035, 3.278997, 0.209109, 15.4327, 20.26397, 107.555, 1382.611],
        [1.974332, 4.066724, 5.544657, 7.570121, 9.940583, 12.50506, 12.19756, 11.77516, 17.35301],
        [310.7551, 215.5773, 234.8645, 224.8956, 182.4685, 223.997, 301.3318, -456.834, 353.3534],
        Centroids,
        [6.72e-33, 9.26e-33, 7.68e-34, 3.46e-31, 8.20e-35, 2.76e-31, 1.32e-33, 9.07e-31, 7.01e-31],
    ];

    private static readonly double[][] Table2 =
    [
        [9.434779, 7.716412, 5.491209, 2.38973, -0.07229, 6.177517, -1.15301, -3.63838, -1.93148],
        [124897.3, 62937.98, 47526.46, 43768.23, 22504.55, 7631.689, 2572.267, 4319.178, 1445.276],
        [-0.05152, -0.0688, -0.02749, 0.085695, 0.012142, 0.092552, 0.067623, 0.114994, 0.174252],
        [1, 0.881769, 0.579875, 0.203951, -0.12786, -0.33954, -0.40794, -0.35112, -0.21435],
        [28334.37, 18953.13, 9598.119, 1817.807, 1.663226, 12147.25, 423.1722, 4213.72, 1187.495],
        [353.4081, 250.8744, 218.0056, 209.2086, 150.0152, 87.35954, 50.71752, 65.72046, 38.01679],
        [0.027936, 1.669903, 4.525657, -1.64388, -24.7024, -39.808, 14.22582, 31.72948, 42.37548],
        Centroids,
        [7.90e-32, 1.97e-30, 7.04e-32, 1.01e-32, 4.84e-34, 3.01e-30, 1.59e-33, 3.77e-32, 0],
    ];

    public static ReproducedTable Healthy(Segment segment, RunOptions run) =>
        Table("healthy", "Table 1", Table1, segment, "No Bonn file gives its values; the nearest are of set N.", run);

    public static ReproducedTable Seizure(Segment segment, RunOptions run) =>
        Table(
            "seizure",
            "Table 2",
            Table2,
            segment,
            "Its first mode is close to that of S001; later modes depend more on the sifting.",
            run
        );

    private static Func<Modes, int, double> Of(string feature) =>
        (modes, k) => Feature.Named(feature).Compute(modes[k]);

    private static ReproducedTable Table(
        string kind,
        string source,
        double[][] published,
        Segment segment,
        string closestFile,
        RunOptions run
    )
    {
        Modes modes = new Emd { ModeCount = ModeCount }.Decompose(segment.Read()[0], run);
        var rows = new List<ReproducedRow>();
        for (int k = 0; k < ModeCount; k++)
        {
            foreach ((var statistic, double[] printed) in Statistics.Zip(published))
            {
                var row = new ReproducedRow(
                    kind,
                    statistic.Name,
                    modes[k].Label,
                    printed[k],
                    statistic.Measure(modes, k)
                );
                rows.Add(row with { OwnNote = statistic.Note });
            }
        }

        int found = modes.Count(mode => mode.Samples.ContainsAnyExcept(0));
        return new ReproducedTable(
            $"Statistics of the modes of a {kind} signal ({source})",
            $"The paper names neither its signal nor its sifting rule. {closestFile} Ours is {segment.Name}"
                + (found < ModeCount ? Invariant($", which has only {found} modes.") : "."),
            rows
        );
    }
}
