using System.Globalization;

namespace Ictus.Signals;

/// <summary>A label read as a name and a number: <c>POL LA'03-Ref</c> is contact 3 of the shaft <c>LA'</c>.</summary>
/// <param name="Shaft">What comes before the number, in upper case.</param>
/// <param name="Number">The number of the contact.</param>
/// <param name="Name">Both, as the label spells them.</param>
/// <param name="Next">In a stored pair such as <c>A1-A2</c>, the number of the contact that is subtracted.</param>
internal readonly record struct ContactLabel(string Shaft, int Number, string Name, int? Next = null)
{
    private const int MaxDigits = 4;

    private static readonly string[] TypePrefixes = ["EEG ", "SEEG ", "ECOG ", "POL "];

    /// <summary>Null if the label, without its reference, does not end in a number.</summary>
    public static ContactLabel? Parse(string label)
    {
        string text = WithoutType(label.Trim());
        for (int dash = text.IndexOf('-', StringComparison.Ordinal); dash >= 0; dash = text.IndexOf('-', dash + 1))
        {
            if (ParseOne(text[..dash]) is not { Shaft.Length: > 0 } first)
            {
                continue;
            }

            ContactLabel? second = ParseOne(WithoutType(text[(dash + 1)..].Trim()));
            bool isSameShaft = second?.Shaft == first.Shaft || second?.Shaft == "";
            bool isPair = isSameShaft && second?.Number == first.Number + 1;
            return isPair ? first with { Next = first.Number + 1 } : first;
        }

        return ParseOne(text);
    }

    /// <summary>Whether both name the same contact, or the same pair.</summary>
    public bool IsSameAs(ContactLabel other) => Shaft == other.Shaft && Number == other.Number && Next == other.Next;

    /// <summary>Whether this is the single contact <paramref name="other"/>, or a pair that has it.</summary>
    public bool Includes(ContactLabel other) =>
        other.Next is null && Shaft == other.Shaft && (Number == other.Number || Next == other.Number);

    private static ContactLabel? ParseOne(string text)
    {
        string name = text.Trim();
        int start = name.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
        if (start == name.Length || name.Length - start > MaxDigits)
        {
            return null;
        }

        string shaft = name[..start].TrimEnd(' ', '_', '.', '-').ToUpperInvariant();
        return new ContactLabel(shaft, int.Parse(name.AsSpan(start), CultureInfo.InvariantCulture), name);
    }

    private static string WithoutType(string label)
    {
        string? type = Array.Find(TypePrefixes, prefix => label.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        bool hasNameAfter = type is not null && char.IsLetter(label[type.Length..].TrimStart().FirstOrDefault());
        return hasNameAfter ? label[type!.Length..].TrimStart() : label;
    }
}
