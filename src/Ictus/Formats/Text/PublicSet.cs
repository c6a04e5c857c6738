namespace Ictus.Formats;

/// <summary>A public data set whose files hold no rate and are known by their names and lengths.</summary>
internal sealed class PublicSet
{
    /// <summary>The letters of Bonn's sets, in the order of A to E.</summary>
    public const string BonnSets = "ZONFS";

    private const int BonnNameLength = 4;

    private PublicSet(string name, double rateHz)
    {
        Name = name;
        RateHz = rateHz;
    }

    /// <summary>Andrzejak et al. 2001: Z001.txt to S100.txt.</summary>
    public static PublicSet Bonn { get; } = new("Bonn", 173.61);

    /// <summary>Andrzejak, Schindler and Rummel 2012: Data_F_Ind0001.txt to Data_N_Ind3750.txt.</summary>
    public static PublicSet Bern { get; } = new("Bern-Barcelona", 512);

    public string Name { get; }

    public double RateHz { get; }

    /// <summary>The warning that the set was recognised. It names no file, so that it is shown once.</summary>
    public Diagnostic Notice =>
        new(
            DiagnosticCodes.RateFromDataset,
            null,
            $"Recognised the {Name} data set by its names and lengths: the rate is {RateHz} Hz. "
                + $"{Mention.Rate} gives another."
        )
        {
            IsGuess = true,
        };

    /// <summary>The set whose files are named like this one, whatever its extensions.</summary>
    public static PublicSet? Of(string path)
    {
        if (ClassOf(path) is null)
        {
            return null;
        }

        return Stem(path).Length == BonnNameLength ? Bonn : Bern;
    }

    /// <summary>The class that a file's name shows: Z, O, N, F or S for Bonn, and F or N for Bern.</summary>
    public static string? ClassOf(string path)
    {
        string stem = Stem(path).ToUpperInvariant();
        bool DigitsFrom(int start) => stem.Length > start && !stem.AsSpan(start).ContainsAnyExceptInRange('0', '9');
        if (stem.Length == BonnNameLength && BonnSets.Contains(stem[0], StringComparison.Ordinal) && DigitsFrom(1))
        {
            return stem[..1];
        }

        foreach (string bernClass in (ReadOnlySpan<string>)["F", "N"])
        {
            string prefix = $"DATA_{bernClass}_IND";
            if (stem.StartsWith(prefix, StringComparison.Ordinal) && DigitsFrom(prefix.Length))
            {
                return bernClass;
            }
        }

        return null;
    }

    /// <summary>Bonn's paper speaks of 4096 samples and its files have 4097, so copies come in both lengths.</summary>
    public bool HasShape(int channels, int length) =>
        this == Bonn ? channels == 1 && length is 4096 or 4097 : channels <= 2 && length == 10240;

    private static string Stem(string path)
    {
        string file = path[(path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];
        return file.IndexOf('.', StringComparison.Ordinal) is >= 0 and int dot ? file[..dot] : file;
    }
}
