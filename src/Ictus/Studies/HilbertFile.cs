using Ictus.Decomposition;
using Ictus.Formats;

namespace Ictus.Studies;

/// <summary>
/// Writes the <see cref="HilbertSpectrum"/> of each channel as a table. All channels have the same bands.
/// </summary>
public static class HilbertFile
{
    /// <summary>The extensions of the formats: tabs for <c>.tsv</c>, and else commas.</summary>
    public static IReadOnlyList<string> Extensions { get; } = [".csv", ".tsv", ".txt"];

    /// <summary>
    /// Writes a row for each cell: <c>channel</c>, <c>time</c> in s, <c>frequency</c> in Hz and <c>energy</c>.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="channels">What <see cref="ChannelModes.Of"/> gave.</param>
    /// <param name="topHz">
    /// The highest frequency; by default the highest that any channel's spectrum would have.
    /// </param>
    /// <param name="run">How the work is run.</param>
    /// <exception cref="OptionException"><paramref name="topHz"/> is not above zero.</exception>
    /// <exception cref="InputException">The rate is not known, or the file cannot be written.</exception>
    public static void Write(
        string path,
        IReadOnlyList<ChannelModes> channels,
        double? topHz = null,
        RunOptions? run = null
    ) => WriteTable(path, ["channel", "time", "frequency", "energy"], channels, topHz, run, WriteCells);

    /// <summary>Writes the spectrum summed over time: <c>channel</c>, <c>frequency</c> and <c>energy</c>.</summary>
    /// <inheritdoc cref="Write"/>
    public static void WriteMarginal(
        string path,
        IReadOnlyList<ChannelModes> channels,
        double? topHz = null,
        RunOptions? run = null
    ) => WriteTable(path, ["channel", "frequency", "energy"], channels, topHz, run, WriteSums);

    private static void WriteTable(
        string path,
        string[] headings,
        IReadOnlyList<ChannelModes> channels,
        double? topHz,
        RunOptions? run,
        Action<CsvWriter, string, IEnumerable<HilbertSpectrum>> writeChannel
    )
    {
        topHz ??= channels.SelectMany(channel => channel.Stretches).Max(HilbertSpectrum.DefaultTopHz);
        HilbertSpectrum SpectrumOf(Modes stretch)
        {
            run?.Cancellation.ThrowIfCancellationRequested();
            return HilbertSpectrum.Of(stretch, topHz);
        }

        CsvWriter.Write(path, csv =>
        {
            csv.Row(headings);
            foreach ((int done, ChannelModes channel) in channels.Index())
            {
                writeChannel(csv, channel.Stretches[0].Input.Label, channel.Stretches.Select(SpectrumOf));
                run?.Progress?.Report((done + 1.0) / channels.Count);
            }
        });
    }

    private static void WriteCells(CsvWriter csv, string label, IEnumerable<HilbertSpectrum> stretches)
    {
        foreach (HilbertSpectrum spectrum in stretches)
        {
            for (int column = 0; column < spectrum.Columns; column++)
            {
                for (int row = 0; row < spectrum.Rows; row++)
                {
                    WriteRow(
                        csv,
                        label,
                        spectrum.TimeSeconds(column),
                        spectrum.FrequencyHz(row),
                        spectrum[column, row]
                    );
                }
            }
        }
    }

    private static void WriteSums(CsvWriter csv, string label, IEnumerable<HilbertSpectrum> stretches)
    {
        var bands =
            from spectrum in stretches
            from row in Enumerable.Range(0, spectrum.Rows)
            group spectrum.Marginal(row) by spectrum.FrequencyHz(row);
        foreach (IGrouping<double, double> band in bands)
        {
            WriteRow(csv, label, band.Key, band.Sum());
        }
    }

    private static void WriteRow(CsvWriter csv, string label, params ReadOnlySpan<double> numbers)
    {
        csv.Text(label);
        foreach (double number in numbers)
        {
            csv.Number(number);
        }

        csv.EndRow();
    }
}
