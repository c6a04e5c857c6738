using System.Globalization;
using System.Text;

namespace Ictus.Formats;

/// <summary>A line of a <see cref="HeaderText"/>, without the spaces around it.</summary>
/// <param name="Number">Its place in the file, from 1.</param>
/// <param name="Text">All of it.</param>
internal sealed record HeaderLine(int Number, string Text)
{
    public bool HasKey => Text.Contains('=', StringComparison.Ordinal);

    /// <summary>What comes before the first equals sign.</summary>
    public string Key => Text.Split('=', 2)[0].Trim();

    /// <summary>What comes after it.</summary>
    public string Value => Text.Split('=', 2)[^1].Trim();
}

/// <summary>
/// A header of <c>[Sections]</c> with lines of <c>Key=Value</c>, as BrainVision, Persyst and Nihon Kohden write it.
/// Letter case and spaces in names do not matter.
/// </summary>
internal sealed class HeaderText
{
    private const int MaxBytes = 64 << 20;

    private readonly Dictionary<string, List<HeaderLine>> sections = [];

    /// <param name="source">The file.</param>
    /// <param name="encoding">Its code page, if the user has stated one.</param>
    public HeaderText(ByteSource source, Encoding? encoding = null)
    {
        Path = source.Name;
        if (source.Length > MaxBytes)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                Path,
                $"{Path} has {source.Length:N0} bytes; the limit for a header or a list of markers is 64 MiB."
            );
        }

        // Lines before the first section belong to none.
        List<HeaderLine> section = [];
        int number = 0;
        foreach (ReadOnlySpan<char> whole in TextDecoding.Decode(source.ToArray(), encoding).AsSpan().EnumerateLines())
        {
            number++;
            ReadOnlySpan<char> line = whole.TrimEnd("\0\u001a").Trim();
            if (line is ['[', .. var name, ']'])
            {
                string key = Normalise(name.ToString());
                sections.TryAdd(key, []);
                section = sections[key];
            }
            else if (line is [not ';', ..])
            {
                section.Add(new HeaderLine(number, line.ToString()));
            }
        }
    }

    public string Path { get; }

    /// <summary>A finite number with a decimal point or comma; null for anything else.</summary>
    public static double? ParseNumber(string text)
    {
        string withPoint = text.Replace(',', '.');
        bool isNumber = double.TryParse(withPoint, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>A whole number from 0; null for anything else.</summary>
    public static long? ParseCount(string text) =>
        ParseNumber(text) is >= 0 and < 1e18 and double count && double.IsInteger(count) ? (long)count : null;

    public bool Has(string section) => sections.ContainsKey(Normalise(section));

    /// <summary>The lines of a section, without comments and empty ones.</summary>
    public IReadOnlyList<HeaderLine> Lines(string section) => sections.GetValueOrDefault(Normalise(section)) ?? [];

    /// <summary>The first line with this key and a value; null if there is none.</summary>
    public HeaderLine? Find(string section, string key) =>
        Lines(section).FirstOrDefault(line => line.HasKey && Normalise(line.Key) == Normalise(key) && line.Value != "");

    /// <exception cref="InputException">There is no such line.</exception>
    public HeaderLine Require(string section, string key) =>
        Find(section, key)
        ?? throw new InputException(
            DiagnosticCodes.Damaged,
            Path,
            $"{Path} has no {key} under [{section}]. The header is damaged or cut short; export the recording again."
        );

    /// <summary>A whole number from 0; null if the key is missing.</summary>
    public long? Count(string section, string key)
    {
        if (Find(section, key) is not { } line)
        {
            return null;
        }

        return ParseCount(line.Value) ?? throw Invalid(line, "a whole number from 0");
    }

    /// <summary>A number that must be there, between a billionth and a billion.</summary>
    public double Positive(string section, string key)
    {
        HeaderLine line = Require(section, key);
        if (ParseNumber(line.Value) is >= 1e-9 and <= 1e9 and double value)
        {
            return value;
        }

        throw Invalid(line, "a number above 0");
    }

    /// <summary>A number of channels that must be there, and within the limit.</summary>
    public int ChannelCount(string section, string key)
    {
        HeaderLine line = Require(section, key);
        if (ParseCount(line.Value) is not (> 0 and long count))
        {
            throw Invalid(line, "a whole number from 1");
        }

        return ChannelLimit.Check(Path, count);
    }

    /// <summary>The error for a line. It is not quoted, as damage may have joined it to a patient's name.</summary>
    public InputException Invalid(HeaderLine line, string expected, string? what = null) =>
        new(
            DiagnosticCodes.Damaged,
            Path,
            $"{Path}, line {line.Number}: {what ?? line.Key} is not {expected}. "
                + $"Correct it, or export the recording again."
        );

    private static string Normalise(string name) => name.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
}
