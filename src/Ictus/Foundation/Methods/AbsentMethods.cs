namespace Ictus;

/// <summary>
/// Methods of the literature that a user may ask for. Many differ from a built-in one by a letter or two, so the
/// nearest name would pass another method off as the one that was meant.
/// </summary>
internal static class AbsentMethods
{
    private static readonly Dictionary<string, string> NamesByKind = new()
    {
        ["method"] =
            "namemd bemd ceemd meemd femd feemd remd semd oemd mhemd tvfemd esmd lmd rlmd itd lcd "
            + "svmd avmd ovmd vme vncmd acmd nmd dmd sgmd fmd efd fdm afd iewt mewt fbsewt fbse "
            + "cwt swt modwt dtcwt fawt rwt wpt sst wsst fsst stft fft dft dct hht hvd "
            + "ssa mssa cissa ica pca svd nmf csp fif mfif alif",
        ["classifier"] =
            "qda logisticregression lr naivebayes nb gnb adaboost xgboost xgb lightgbm lgbm catboost "
            + "extratrees bagging elm rvm svr gmm hmm gp kmeans anfis pnn cnn rnn dnn gnn lstm bilstm gru "
            + "transformer eegnet resnet",
        ["selector"] = "anova ttest chi2 fisher relief relieff rfe lasso pca nca sfs pso mutualinformation",
        ["feature"] =
            "median mad min max range hurst lyapunov mfdfa coherence correlation "
            + "correlationdimension crosscorrelation "
            + "tsallisentropy waveletentropy multiscaleentropy bubbleentropy slopeentropy "
            + "distributionentropy phaseentropy transferentropy logenergy logenergyentropy spectralflux "
            + "spectralrolloff spectralkurtosis spectralslope spectralcrest hjorthactivity instantaneousamplitude",
    };

    /// <summary>Whether a name is that of a published method of a kind such as "classifier".</summary>
    public static bool Has(string kind, string name) =>
        NamesByKind.TryGetValue(kind, out string? names) && names.Split(' ').Contains(KeyOf(name));

    /// <summary>A name without its case, hyphens and underscores.</summary>
    public static string KeyOf(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
