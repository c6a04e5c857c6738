using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>
/// Which level of folders names the classes of a data set of segments, and which its patients: as the user says, or
/// else by what the names say of themselves, or else by how they repeat.
/// </summary>
internal sealed class FolderRoles
{
    private readonly FolderLevel[] dividing;
    private readonly bool isPublicSet;
    private readonly bool isClassLevelGuessed;
    private readonly bool isPatientLevelGuessed;

    /// <summary>Settles the roles.</summary>
    /// <param name="paths">The files, with forward slashes.</param>
    /// <param name="isPublicSet">Whether they are Bonn's or Bern's, whose folders are never patients.</param>
    /// <param name="options">The levels that the user gave.</param>
    /// <exception cref="OptionException">A given level is not there, or is given for both.</exception>
    public FolderRoles(IReadOnlyList<string> paths, bool isPublicSet, ReadOptions options)
    {
        this.isPublicSet = isPublicSet;
        FolderLevel[] levels = FolderLevel.AllOf(paths);
        (FolderLevel? Classes, FolderLevel? Patients) given = Given(levels, options);
        Classes = given.Classes;
        Patients = given.Patients;
        dividing = Array.FindAll(levels, level =>
            level.HoldsMostFiles && level.Divides && level != Classes && level != Patients
        );

        if (options.ClassLevel is null)
        {
            Classes = GuessClasses();
            isClassLevelGuessed = Classes is not null && IsDoubtful(Classes);
        }

        if (options.PatientLevel is null && Classes is not null)
        {
            Patients = GuessPatients(Classes);
            isPatientLevelGuessed = Patients is { IsNamedLikePatients: false };
        }
    }

    public FolderLevel? Classes { get; }

    public FolderLevel? Patients { get; }

    /// <summary>The levels that the user gave; null for one that was not given.</summary>
    public static (FolderLevel? Classes, FolderLevel? Patients) Given(FolderLevel[] levels, ReadOptions options)
    {
        if (options.ClassLevel is not null && options.ClassLevel == options.PatientLevel)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                option: null,
                $"{TableMentions.ClassLevel} and {TableMentions.PatientLevel} give the same level, "
                    + $"so that no class could be tested on other patients."
            );
        }

        FolderLevel? classes = options.ClassLevel is { } classLevel
            ? FolderLevel.Given(levels, classLevel, TableMentions.ClassLevel)
            : null;
        FolderLevel? patients = options.PatientLevel is { } patientLevel and not 0
            ? FolderLevel.Given(levels, patientLevel, TableMentions.PatientLevel)
            : null;
        return (classes, patients);
    }

    /// <summary>Says in one line what was guessed, if anything was.</summary>
    public void WarnOfGuesses(string path, ReadOptions options)
    {
        if (isClassLevelGuessed)
        {
            options.WarnOfGuess(DiagnosticCodes.ClassLevelGuessed, path, $"{path}: {DescribeClasses(Classes!)}");
        }
        else if (isPatientLevelGuessed)
        {
            options.WarnOfGuess(
                DiagnosticCodes.GroupsGuessed,
                path,
                $"{path}: the folders of level {Patients!.Number} are taken for patients, each of whom stays in one "
                    + $"fold: {Table.List(Patients.Names)} If they are something else, "
                    + $"give {TableMentions.PatientLevel} or {TableMentions.NoPatientLevel}."
            );
        }
    }

    // Classes are few, and come again under each person. People are many, and may come again under each class.
    private static bool MayBeClassesWithin(FolderLevel outer, FolderLevel level)
    {
        if (level.IsNamedLikePatients || FolderNames.AreSessions(level.Names) || !level.RepeatsWithin(outer))
        {
            return false;
        }

        bool isOuterNumbered = outer.IsNamedLikePatients || (FolderNames.AreNumbered(outer.Names) && !IsBinary(outer));
        if (FolderNames.AreNumbered(level.Names))
        {
            return isOuterNumbered && IsBinary(level);
        }

        return isOuterNumbered
            || level.Names.Length < outer.Names.Length
            || (level.RepeatsWithinEvery(outer) && level.Names.Length < 2 * outer.Names.Length);
    }

    private static bool IsBinary(FolderLevel level) => level.Names is ["0", "1"] or ["1", "0"];

    private MessageText DescribeClasses(FolderLevel classes)
    {
        string names = Table.List(classes.Names);
        if (classes.IsNamedLikePatients)
        {
            return $"its folders are named like patients, but are taken for the classes: {names} "
                + $"{TableMentions.ClassLevel} or a manifest gives other labels.";
        }

        string patients = Patients is null
            ? "No level is taken for patients."
            : Invariant($"Those of level {Patients.Number} are taken for patients: {Table.List(Patients.Names)}");
        return $"the folders of level {classes.Number} are taken for the classes: {names} {patients} "
            + $"Say which is which with {TableMentions.ClassLevel} and {TableMentions.PatientLevel}.";
    }

    private FolderLevel? GuessClasses()
    {
        if (dividing is not [var top, .. var lower])
        {
            return null;
        }

        if (Array.Find(dividing, level => level.KnownClassShare > 0) is { } named)
        {
            // One person among many may be called like a class.
            bool IsBetter(FolderLevel level) =>
                named.Names.Length > 2
                && level.KnownClassShare > named.KnownClassShare
                && level.RepeatsWithinEvery(named);
            return Array.Find(lower, level => level.Number > named.Number && IsBetter(level)) ?? named;
        }

        // Sessions lie above the classes, so the deepest level that fits is taken.
        if (!isPublicSet && Array.FindLast(lower, level => MayBeClassesWithin(top, level)) is { } repeated)
        {
            return repeated;
        }

        // Folders such as chb01 and chb02 are certainly not classes.
        return top.Names.All(FolderNames.FollowsConvention) ? null : top;
    }

    private bool IsDoubtful(FolderLevel classes)
    {
        if (classes.KnownClassShare > 0 || isPublicSet)
        {
            return false;
        }

        // A folder that only repeats its parent's name, as an unpacked zip does, is no rival.
        bool IsRival(FolderLevel level) =>
            level != classes
            && !level.Names.SequenceEqual(classes.Names, StringComparer.OrdinalIgnoreCase)
            && (level.Number < classes.Number || !level.IsNamedLikePatients);
        return classes.IsNamedLikePatients || dividing.Any(IsRival);
    }

    private FolderLevel? GuessPatients(FolderLevel classes)
    {
        FolderLevel[] others = Array.FindAll(dividing, level => level != classes);
        if (Array.Find(others, level => level.IsNamedLikePatients) is { } named)
        {
            return named;
        }

        if (isPublicSet)
        {
            return null;
        }

        // Of several levels the highest is taken: too coarse a group costs accuracy, and too fine a one flatters it.
        FolderLevel[] above = Array.FindAll(others, level => level.Number < classes.Number);
        if (above.Length > 0)
        {
            return Array.Find(above, level => !FolderNames.AreSessions(level.Names)) ?? above[0];
        }

        if (Array.Find(others, level => level.CountsWithin(classes).Max() > 1) is not { } below)
        {
            return null;
        }

        bool areSubclasses =
            below.KnownClassShare == 1 || (below.CountsWithin(classes).Min() == 1 && !below.RepeatsWithin(classes));
        return areSubclasses ? null : below;
    }
}
