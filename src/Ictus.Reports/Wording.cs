using System.Globalization;

namespace Ictus.Reports;

/// <summary>Numbers as pages and figures show them, the same in every locale.</summary>
internal static class Wording
{
    public const string Undefined = "–";

    /// <summary>The digits and the minus of an exponent.</summary>
    public const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    /// <summary>A number to some significant digits, with a power of ten if it is very large or small.</summary>
    public static string Number(double? value, int digits = 3)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return Undefined;
        }

        if (number == 0)
        {
            return "0";
        }

        string[] parts = number.ToString(Invariant($"E{digits - 1}"), CultureInfo.InvariantCulture).Split('E');
        int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        double mantissa = double.Parse(parts[0], CultureInfo.InvariantCulture);
        if (exponent is >= -3 and <= 4)
        {
            return Invariant($"{mantissa * Math.Pow(10, exponent):0.###############}").Replace('-', '−');
        }

        string factor = mantissa == 1 ? "" : Invariant($"{mantissa}×").Replace('-', '−');
        return factor + PowerOfTen(exponent);
    }

    public static string PowerOfTen(int exponent) =>
        "10" + string.Concat(Invariant($"{exponent}").Select(c => Superscripts[c == '-' ? 10 : c - '0']));

    public static string Percent(double? share) =>
        share is { } value && double.IsFinite(value) ? Invariant($"{100 * value:0.0}%") : Undefined;

    public static string Fixed(double? value, int decimals) =>
        value is { } number && double.IsFinite(number)
            ? number.ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture)
            : Undefined;

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 120 => Invariant($"{seconds:0.#} s"),
            < 7200 => Invariant($"{seconds / 60:0.#} min"),
            _ => Invariant($"{seconds / 3600:0.#} h"),
        };

    /// <summary>Rising numbers as "2, 5–9, 12". A very long list is cut short.</summary>
    public static string Ranges(IEnumerable<int> numbers)
    {
        const int MaxRuns = 100;

        // Within a run of consecutive numbers, the number minus its index is constant.
        string[] runs =
        [
            .. numbers
                .Index()
                .GroupBy(n => n.Item - n.Index, n => n.Item)
                .Select(run =>
                    run.Count() > 1 ? Invariant($"{run.First()}–{run.Last()}") : Invariant($"{run.First()}")
                ),
        ];
        return ShortList.Of(runs, MaxRuns);
    }

    /// <summary>The last part of the path of a file or folder.</summary>
    public static string FileName(string path) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(path)) is { Length: > 0 } name ? name : path;

    /// <summary>An axis title such as "Amplitude (µV)".</summary>
    public static string WithUnit(string quantity, string unit) => $"{quantity} ({(unit.Length > 0 ? unit : "a.u.")})";
}
