using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>What the name of a folder says of itself, by the conventions of data sets.</summary>
internal static class FolderNames
{
    // Training, validation and test.
    private const int MaxSplits = 3;

    private static readonly string[] SplitStems = ["train", "test", "valid", "eval"];
    private static readonly string[] SplitWords = ["val", "dev", "holdout"];
    private static readonly string[] PersonWords = ["patient", "subject", "participant", "pat", "subj", "sub", "p"];
    private static readonly string[] SessionWords = "s ses sess session run day night visit rec recording".Split(' ');
    private static readonly string[] BidsDataTypes = ["eeg", "ieeg", "meg", "beh", "motion"];

    /// <summary>Whether folders are the splits of an experiment. Among three, one such name is enough.</summary>
    public static bool AreSplits(string[] names)
    {
        if (names.All(IsSplit))
        {
            return true;
        }

        // "test" beside "control" or "patient1" is a class or a leftover.
        bool hasOtherMeaning = names.Any(name => IsPatient(name) || ClassLabels.IsKnownClass(name));
        return names.Length <= MaxSplits && names.Any(IsSplit) && !hasOtherMeaning;
    }

    /// <summary>Whether a folder is named as a numbered person is, such as <c>patient3</c> or <c>sub-01</c>.</summary>
    public static bool IsPatient(string name) =>
        FollowsConvention(name) || (EndsInDigit(name) && PersonWords.Contains(WithoutNumber(name)));

    /// <summary>Whether a folder is named as a public data set begins the names of a patient's files.</summary>
    public static bool FollowsConvention(string name) =>
        Patients.InName(name + "_") is not null || Patients.InName(name + "-") is not null;

    /// <summary>Whether folders are named as the sessions of a person are, or as the kinds of data in BIDS.</summary>
    public static bool AreSessions(string[] names) =>
        names.All(name => SessionWords.Contains(WithoutNumber(name)) || IsBidsSession(name))
        || names.All(BidsDataTypes.Contains);

    /// <summary>Whether folders differ only in their numbers, as people and sessions do in any language.</summary>
    public static bool AreNumbered(string[] names) =>
        names.All(name => name.Any(char.IsAsciiDigit)) && names.DistinctBy(WithoutDigits).Count() == 1;

    private static bool IsSplit(string name)
    {
        string letters = string.Concat(name.Select(c => char.IsLetter(c) ? char.ToLowerInvariant(c) : ' '));
        bool IsSplitWord(string word) =>
            SplitWords.Contains(word) || SplitStems.Any(stem => word.StartsWith(stem, StringComparison.Ordinal));
        return letters.Split(' ').Any(IsSplitWord) && !ClassLabels.IsKnownClass(name) && !IsNumberedTest(name);
    }

    // As in Testperson3.
    private static bool IsNumberedTest(string name) =>
        EndsInDigit(name) && WithoutNumber(name).Length > "training".Length;

    private static bool IsBidsSession(string name) => name.StartsWith("ses-", StringComparison.OrdinalIgnoreCase);

    private static bool EndsInDigit(string name) => name is [.., >= '0' and <= '9'];

    private static string WithoutNumber(string name) => new ColumnName(name, "").KeyWithoutNumber;

    private static string WithoutDigits(string name) => string.Concat(name.Where(char.IsLetter)).ToUpperInvariant();
}
