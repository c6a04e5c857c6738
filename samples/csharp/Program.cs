using Samples;

// `ictus demo` writes inputs for all three: ictus-demo/segments and ictus-demo/synthetic_eeg.edf.
switch (args)
{
    case ["classify", string folder]:
        DecomposeAndClassify.Run(folder);
        return 0;
    case ["live", string recording]:
        Live.Run(recording);
        return 0;
    case ["feature", string folder]:
        OwnFeature.Run(folder);
        return 0;
    default:
        Console.Error.WriteLine("Usage: classify FOLDER | live RECORDING | feature FOLDER");
        return 2;
}
