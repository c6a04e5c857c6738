namespace Ictus.Learning;

/// <summary>One split of the rows, numbered from 0 within its repeat. Both lists rise.</summary>
internal sealed record Fold(int Repeat, int Index, int[] Train, int[] Test);

/// <summary>
/// Stratified folds in which a group is never split. They depend on labels, groups and seed, and not on the values.
/// </summary>
internal static class Folds
{
    private const int InnerCount = 5;
    private const int MaxRepeats = 1000;
    private const long InnerStream = -1;

    private static Mention FoldsOption => new("folds", "folds");

    private static Mention ClassesOption => new("classes", "a Dataset of the other classes");

    /// <summary>Every row is tested once in each repeat.</summary>
    /// <exception cref="OptionException">
    /// There are more folds than a class has rows, or than there are groups.
    /// </exception>
    /// <exception cref="InputException">There is one class only, or a class lies within one group.</exception>
    public static Fold[] Stratified(LabelledMatrix data, int folds, int repeats, int seed)
    {
        OptionException.ThrowIfOutside("folds", folds, 2);
        OptionException.ThrowIfOutside("repeats", repeats, 1, MaxRepeats);
        int[][] groups = Groups(data);
        CheckClassSizes(data, folds);
        CheckGroups(data, groups, folds);
        return
        [
            .. Enumerable
                .Range(0, repeats)
                .SelectMany(repeat => Split(data, groups, folds, repeat, new Rng(seed, repeat))),
        ];
    }

    /// <summary>One fold for each group, in the order in which they first occur. All repeats are the same.</summary>
    /// <exception cref="InputException">There is one class only, or a class lies within one group.</exception>
    public static Fold[] LeaveOneGroupOut(LabelledMatrix data, int repeats)
    {
        OptionException.ThrowIfOutside("repeats", repeats, 1, MaxRepeats);
        int[][] groups = Groups(data);
        CheckGroups(data, groups, groups.Length);
        int[] allRows = [.. Enumerable.Range(0, data.RowCount)];
        Fold[] folds = [.. groups.Select((rows, index) => new Fold(0, index, [.. allRows.Except(rows)], rows))];
        return
        [
            .. Enumerable.Range(0, repeats).SelectMany(_ => folds, (repeat, fold) => fold with { Repeat = repeat }),
        ];
    }

    /// <summary>For each repeat, the first one that split the rows in the same way; itself if it is that one.</summary>
    public static int[] FirstEqualRepeats(Fold[] folds)
    {
        var firstOfSplit = new Dictionary<string, int>();
        var firsts = new List<int>();
        foreach (IGrouping<int, Fold> repeat in folds.GroupBy(fold => fold.Repeat))
        {
            IEnumerable<string> tested = repeat.Select(fold => string.Join(',', fold.Test));
            string split = string.Join(';', tested.Order(StringComparer.Ordinal));
            firstOfSplit.TryAdd(split, repeat.Key);
            firsts.Add(firstOfSplit[split]);
        }

        return [.. firsts];
    }

    /// <summary>
    /// Up to five folds for tuning and calibration: those that leave every class some training rows. There may be none.
    /// </summary>
    public static Fold[] Inner(LabelledMatrix data, int seed)
    {
        int[][] groups = Groups(data);
        return
        [
            .. Split(data, groups, Math.Min(InnerCount, groups.Length), 0, new Rng(seed, InnerStream))
                .Where(fold => fold.Train.DistinctBy(row => data.Labels[row]).Count() == data.ClassCount),
        ];
    }

    /// <summary>The rows of each group.</summary>
    public static int[][] Groups(LabelledMatrix data) =>
        [.. Enumerable.Range(0, data.RowCount).GroupBy(data.Group).Select(rows => rows.ToArray())];

    private static void CheckClassSizes(LabelledMatrix data, int folds)
    {
        if (data.ClassCount < 2)
        {
            throw new InputException(
                DiagnosticCodes.TooLittleData,
                null,
                $"There is only the class {data.ClassName(0)}; cross-validation needs at least two."
            );
        }

        int[] sizes = data.ClassSizes();
        int fewest = sizes.Min();
        if (folds <= fewest)
        {
            return;
        }

        string smallestClass = data.ClassName(Array.IndexOf(sizes, fewest));
        MessageText problem = $"{folds} folds are more than class {smallestClass} has members ({fewest}).";
        if (fewest < 2)
        {
            throw new OptionException(
                DiagnosticCodes.TooLittleData,
                "classes",
                $"{problem} Add examples of it, or leave it out with {ClassesOption}."
            );
        }

        throw new OptionException(
            DiagnosticCodes.TooLittleData,
            "folds",
            $"{problem} Use {FoldsOption.With(fewest)} or fewer."
        );
    }

    private static void CheckGroups(LabelledMatrix data, int[][] groups, int folds)
    {
        for (int label = 0; label < data.ClassCount; label++)
        {
            if (groups.Count(rows => rows.Any(row => data.Labels[row] == label)) < 2)
            {
                throw new InputException(
                    DiagnosticCodes.TooLittleData,
                    null,
                    $"All of class {data.ClassName(label)} comes from one file or patient, and those are never split, "
                        + $"so it cannot be both learnt and tested. Add examples of it from another."
                );
            }
        }

        if (folds > groups.Length)
        {
            throw new OptionException(
                DiagnosticCodes.TooLittleData,
                "folds",
                $"{folds} folds are more than there are files or patients ({groups.Length}), "
                    + $"and those are never split. Use {FoldsOption.With(groups.Length)} or fewer."
            );
        }
    }

    private static IEnumerable<Fold> Split(LabelledMatrix data, int[][] groups, int folds, int repeat, Rng rng)
    {
        int[] foldOfRow = AssignFolds(data, groups, folds, rng);
        int[] allRows = [.. Enumerable.Range(0, data.RowCount)];
        return Enumerable
            .Range(0, folds)
            .Select(fold => new Fold(
                repeat,
                fold,
                Train: Array.FindAll(allRows, row => foldOfRow[row] != fold),
                Test: Array.FindAll(allRows, row => foldOfRow[row] == fold)
            ));
    }

    /// <summary>
    /// The fold of each row. The largest group comes first, and each goes to the fold that so far has the smallest
    /// share of its classes. A tie goes to the fold with the fewest rows.
    /// </summary>
    private static int[] AssignFolds(LabelledMatrix data, int[][] groups, int folds, Rng rng)
    {
        int[][] shuffled = [.. groups];
        rng.Shuffle<int[]>(shuffled);
        int[] classSizes = data.ClassSizes();
        var foldOfRow = new int[data.RowCount];
        var foldSizes = new int[folds];
        var classCounts = new int[folds, data.ClassCount];
        foreach (int[] rows in shuffled.OrderByDescending(rows => rows.Length))
        {
            int best = 0;
            double bestShare = double.PositiveInfinity;
            for (int fold = 0; fold < folds; fold++)
            {
                double share = ShareHeld(fold, rows);
                if (share < bestShare || (share == bestShare && foldSizes[fold] < foldSizes[best]))
                {
                    best = fold;
                    bestShare = share;
                }
            }

            foldSizes[best] += rows.Length;
            foreach (int row in rows)
            {
                foldOfRow[row] = best;
                classCounts[best, data.Labels[row]]++;
            }
        }

        return foldOfRow;

        double ShareHeld(int fold, int[] rows)
        {
            double share = 0;
            foreach (int row in rows)
            {
                int label = data.Labels[row];
                share += classCounts[fold, label] / ((double)classSizes[label] * classSizes[label]);
            }

            return share;
        }
    }
}
