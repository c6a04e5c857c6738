using System.Globalization;

namespace Ictus.Formats;

/// <summary>Fits a number into the eight characters of an EDF header's field.</summary>
internal static class EdfNumber
{
    private const int Width = 8;

    /// <summary>Plain digits, or two digits and an exponent for a number too large or too small for them.</summary>
    public static string Format(double value, MidpointRounding rounding)
    {
        bool fitsPlainDigits = Math.Abs(value) is < 1e-90 or (>= 1e-5 and < 1e8);
        for (int decimals = Width - 2; fitsPlainDigits && decimals >= 0; decimals--)
        {
            // As a decimal, 0.1 is not a little more than 0.1, and so is not rounded up.
            string text = Math.Round((decimal)value, decimals, rounding)
                .ToString("0.######", CultureInfo.InvariantCulture);
            if (text.Length <= Width)
            {
                return text;
            }
        }

        int exponent = (int)Math.Floor(Math.Log10(Math.Abs(value))) - 1;
        return Invariant($"{Math.Round(value / Math.Pow(10, exponent), rounding)}E{exponent}");
    }

    /// <summary>The nearest number in the direction of <paramref name="rounding"/> that a field can hold.</summary>
    public static double Round(double value, MidpointRounding rounding) =>
        double.Parse(Format(value, rounding), CultureInfo.InvariantCulture);
}
