using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>Finds what would make the scores of a validation look better than they are.</summary>
internal static class DesignChecks
{
    private const int MaxNames = 5;

    /// <summary>Whether rows name their patient. A group that is only the row's own file does not count.</summary>
    public static bool NamesPatients(FeatureTable table) =>
        table.Rows.Any(row => row.Group is not null && row.Group != row.Name);

    /// <summary>The caveat for folds that may split a patient; none if the table names its patients.</summary>
    public static IEnumerable<Diagnostic> OfFolds(FeatureTable table)
    {
        if (NamesPatients(table))
        {
            yield break;
        }

        yield return new Diagnostic(
            DiagnosticCodes.NotGroupedByPatient,
            null,
            $"The folds are not grouped by patient, as the data name none. If a patient gives several files, "
                + $"these scores are higher than they would be on a new patient."
        );
    }

    /// <summary>Refuses a fold for each patient where there are no patients.</summary>
    public static void CheckPatients(FeatureTable table)
    {
        if (table.Rows.All(row => row.Group is null))
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "folds",
                $"A fold for each patient needs patients, and these data name none. Give each a folder of its own, "
                    + $"or name them in a \"patient\" column of a manifest or table."
            );
        }
    }

    public static void WarnOfEqualRepeats(int[] firstEqualRepeats, RunOptions run)
    {
        int repeats = firstEqualRepeats.Length;
        int distinct = firstEqualRepeats.Distinct().Count();
        if (distinct < repeats)
        {
            string drawn = distinct == 1 ? "all draw the same split" : Invariant($"draw only {distinct} splits");
            run.Warn(
                DiagnosticCodes.RepeatsDrawSameSplit,
                null,
                $"The {repeats} repeats {drawn}. A split that comes again is no new evidence, and counts once."
            );
        }
    }

    public static void WarnOfOverlap(FeatureTable training, FeatureTable test, RunOptions run)
    {
        string[] patients = [.. Patients(training).Intersect(Patients(test))];
        if (patients.Length > 0)
        {
            string names = string.Join(", ", patients.Take(MaxNames)) + (patients.Length > MaxNames ? ", …" : "");
            run.Warn(
                DiagnosticCodes.PatientsInTrainingAndTest,
                null,
                $"The training and the test data both have patients named {names}. "
                    + $"If they are the same people, these scores are higher than they would be on a new patient."
            );
        }

        var trainedOn = training.Rows.Select(row => row.Values).ToHashSet(new SameValues());
        int copies = test.Rows.Count(row => trainedOn.Contains(row.Values));
        if (copies > 0)
        {
            run.Warn(
                DiagnosticCodes.SegmentsInTrainingAndTest,
                null,
                $"{copies} of the {test.Rows.Count} test segments have the very features of a training segment. "
                    + $"If they are copies, these scores are too high."
            );
        }
    }

    private static IEnumerable<string> Patients(FeatureTable table) =>
        table.Rows.Where(row => row.Group != row.Name).Select(row => row.Group).OfType<string>();

    private sealed class SameValues : IEqualityComparer<ReadOnlyMemory<double>>
    {
        public bool Equals(ReadOnlyMemory<double> x, ReadOnlyMemory<double> y) => x.Span.SequenceEqual(y.Span);

        public int GetHashCode(ReadOnlyMemory<double> obj) => obj.ToArray().Aggregate(0, HashCode.Combine);
    }
}
