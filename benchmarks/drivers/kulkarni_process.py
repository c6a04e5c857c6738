"""The recipe kulkarni-emd from files to accuracy, as one would write it in Python. Arguments: the Bonn folder, the rate."""

from pathlib import Path

import harness

np = harness.np
emd = harness.need("PyEMD").EMD()
hilbert = harness.need("scipy.signal").hilbert
folder, rate = Path(harness.arguments[0]), float(harness.arguments[1])


def moments(values, weights=None):
    """Mean, variance and skewness."""
    mean = np.average(values, weights=weights)
    offsets = values - mean
    squares = offsets * offsets
    variance = np.average(squares, weights=weights)
    return mean, variance, np.average(squares * offsets, weights=weights) / variance**1.5


def features(mode):
    analytic = hilbert(mode)
    mean, variance, skewness = moments(np.abs(analytic))
    hertz = np.fft.rfftfreq(len(mode), 1 / rate)
    return mean, np.sqrt(variance), skewness, *moments(hertz, np.abs(np.fft.fft(analytic)[: len(hertz)]) ** 2)


files = sorted(path for path in folder.rglob("????.*") if path.suffix.lower() == ".txt")
table = [np.ravel([features(mode) for mode in emd.emd(np.loadtxt(path), max_imf=3)[:3]]) for path in files]
is_seizure = [path.name.startswith("S") for path in files]

validation = harness.need("sklearn.model_selection")
model = harness.need("sklearn.pipeline").make_pipeline(
    harness.need("sklearn.preprocessing").StandardScaler(), harness.need("sklearn.svm").SVC(kernel="linear", C=1)
)
accuracies = validation.cross_val_score(model, np.array(table), is_seizure, cv=validation.StratifiedKFold(10, shuffle=True, random_state=0))

# The caller times the whole process.
harness.report("PyEMD, SciPy, scikit-learn", 0, [accuracies.mean()])
