namespace Ictus.Learning;

/// <summary>
/// Chooses among sets of columns, selectors and classifiers in folds of the training rows. Every step is fitted anew
/// in each of those folds, and what candidates have in common is fitted once.
/// </summary>
internal sealed class NestedSearch(Pipeline pipeline, IReadOnlyList<Candidate<int[]>> columnSets)
{
    /// <summary>With fewer training rows, the classifier that wins in the folds wins by luck.</summary>
    private const int MinRowsToChooseClassifier = 30;

    /// <summary>
    /// Another classifier must beat the first listed by the loss of one error. Where all are nearly perfect, the
    /// boldest would otherwise win, and not the one with the widest margin.
    /// </summary>
    private const double LossToDisplaceFirst = 1;

    private const double SearchShare = 0.9;

    private readonly Candidate<Selector?>[] selectors = Candidates.OfSelector(pipeline);
    private readonly Candidate<Classifier>[] allClassifiers = Candidates.OfClassifier(pipeline);

    /// <summary>Fits the best combination to all of <paramref name="data"/>.</summary>
    /// <returns>The fitted steps, which take only the chosen set of columns, and the place of that set.</returns>
    public (TrainedPipeline Trained, int ColumnSet) Train(LabelledMatrix data, RunOptions run)
    {
        Candidate<Classifier>[] classifiers = ClassifiersFor(data, run);
        int best = Best(data.Renumbered(data.PresentClasses()), classifiers, run.Stage(0, SearchShare));
        int columnSet = best / classifiers.Length / selectors.Length;
        Candidate<int[]> columns = columnSets[columnSet];
        Candidate<Selector?> selector = selectors[best / classifiers.Length % selectors.Length];
        Candidate<Classifier> classifier = classifiers[best % classifiers.Length];

        var chosen = new Pipeline
        {
            Scaling = pipeline.Scaling,
            Selector = selector.Step,
            Classifier = classifier.Step,
        };
        TrainedPipeline trained = chosen.Train(data.TakeColumns(columns.Step), run.Stage(SearchShare, 1));
        return (trained.WithTuned(columns.Values.AddRange(selector.Values).AddRange(classifier.Values)), columnSet);
    }

    private Candidate<Classifier>[] ClassifiersFor(LabelledMatrix data, RunOptions run)
    {
        if (data.RowCount >= MinRowsToChooseClassifier || !pipeline.Tune.ContainsKey(TuneKeys.Classifier))
        {
            return allClassifiers;
        }

        run.Warn(
            DiagnosticCodes.TuningSkipped,
            null,
            $"Under {MinRowsToChooseClassifier} training rows are too few to choose a classifier on, "
                + $"so the first listed is used: {allClassifiers[0].Values[TuneKeys.Classifier]}."
        );
        return Array.FindAll(allClassifiers, IsFirstListed);
    }

    private bool IsFirstListed(Candidate<Classifier> candidate) =>
        Equals(
            candidate.Values.GetValueOrDefault(TuneKeys.Classifier),
            allClassifiers[0].Values.GetValueOrDefault(TuneKeys.Classifier)
        );

    /// <summary>The place of the combination with the least loss; classifiers vary fastest, then selectors.</summary>
    private int Best(LabelledMatrix data, Candidate<Classifier>[] classifiers, RunOptions run)
    {
        int combinations = columnSets.Count * selectors.Length * classifiers.Length;
        if (combinations == 1 || data.ClassCount < 2 || Tuning.InnerFolds(data, run) is not [_, ..] folds)
        {
            return 0;
        }

        // Rows are weighed alike for all candidates, or their losses could not be compared.
        bool isBalanced = classifiers.SelectMany(one => Average.MembersOf(one.Step)).All(member => member.Balanced);
        LabelledMatrix weighted = isBalanced ? data.Balanced() : data;
        var losses = new double[columnSets.Count * folds.Length][];
        run.For(losses.Length, i =>
        {
            int[] columns = columnSets[i / folds.Length].Step;
            Fold fold = folds[i % folds.Length];
            LabelledMatrix training = data.Take(fold.Train).TakeColumns(columns);
            losses[i] = Losses(training, weighted.Take(fold.Test).TakeColumns(columns), classifiers, run.Inner);
        });

        int ofOneSet = combinations / columnSets.Count;
        double[][][] bySet = [.. losses.Chunk(folds.Length)];
        return Enumerable.Range(0, combinations).MinBy(TotalLoss);

        double TotalLoss(int combination)
        {
            double loss = bySet[combination / ofOneSet].Sum(fold => fold[combination % ofOneSet]);
            return IsFirstListed(classifiers[combination % classifiers.Length]) ? loss : loss + LossToDisplaceFirst;
        }
    }

    /// <summary>
    /// The loss of each selector with each classifier: the errors plus the Brier score. Errors alone are too coarse
    /// to rank candidates on few rows, and the Brier score alone favours the well calibrated over the right.
    /// </summary>
    private double[] Losses(
        LabelledMatrix training,
        LabelledMatrix heldOut,
        Candidate<Classifier>[] classifiers,
        RunOptions run
    )
    {
        var scaler = Scaler.Fit(training, pipeline.Scaling, run);
        LabelledMatrix scaled = scaler.Apply(training);
        LabelledMatrix scaledHeldOut = scaler.Apply(heldOut);
        var losses = new List<double>();
        foreach (Candidate<Selector?> selector in selectors)
        {
            IReadOnlyList<int>? kept = selector.Step?.Select(scaled, run);
            LabelledMatrix selected = kept is null ? scaled : scaled.TakeColumns(kept);
            LabelledMatrix tested = kept is null ? scaledHeldOut : scaledHeldOut.TakeColumns(kept);
            foreach (TrainedClassifier model in TrainEach(classifiers, selected, run))
            {
                (double errors, double brier) = Tuning.Loss(model, tested, Enumerable.Range(0, tested.RowCount));
                losses.Add(errors + brier);
            }
        }

        return [.. losses];
    }

    /// <summary>A classifier that is a member of several candidates is trained once.</summary>
    private static IEnumerable<TrainedClassifier> TrainEach(
        Candidate<Classifier>[] classifiers,
        LabelledMatrix data,
        RunOptions run
    )
    {
        IReadOnlyList<Classifier>[] members = Array.ConvertAll(classifiers, one => Average.MembersOf(one.Step));
        Dictionary<Classifier, TrainedClassifier> shared = members
            .SelectMany(own => own)
            .GroupBy(member => member)
            .Where(uses => uses.Count() > 1)
            .ToDictionary(uses => uses.Key, uses => uses.Key.Train(data, run));
        return members.Select(own =>
            Average.Of([.. own.Select(member => shared.GetValueOrDefault(member) ?? member.Train(data, run))])
        );
    }
}
