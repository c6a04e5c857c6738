"""Has independent programs compute, on seeded signals, the values that tests/Ictus.Tests/Peers expects.

Usage: python3 tests/reference/make_values.py

It needs NumPy, SciPy, PyWavelets, scikit-learn, PyEMD, vmdpy, ewtpy, AntroPy, EntropyHub, entropy_estimators,
tqwt_tools, mvmd (Dmocrito) and MEMD-Python, and libeemd's shared library in ICTUS_LIBEEMD. It never calls Ictus.
The signals are stored beside the values, so the tests do not depend on NumPy's generator.
"""

import ctypes
import json
import os
from pathlib import Path
from typing import Any
from unittest import mock

import antropy
import EntropyHub
import numpy as np
import pywt
import scipy
import sklearn
from entropy_estimators import continuous
from ewtpy import ewtpy
from MEMD_all import memd
from mvmd.mvmd import mvmd
from numpy.typing import NDArray
from PyEMD import CEEMDAN, EMD
from scipy import signal, stats
from sklearn.metrics import roc_auc_score
from sklearn.neighbors import KNeighborsClassifier
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier
from tqwt_tools import itqwt, tqwt
from vmdpy import VMD

Samples = NDArray[np.float64]

FOLDER = Path(__file__).parent / "values"
RATE_HZ = 200.0
LENGTH = 1001
SHORT_LENGTH = 301
# Programs treat the ends of a signal in their own ways, so EMD and EWT are compared only here.
MIDDLE = slice(400, 600)


def make_eeg(seed: int) -> Samples:
    """An offset, a delta wave, waxing alpha, a chirp, a spike and coloured noise, in µV."""
    seconds = np.arange(LENGTH) / RATE_HZ
    delta = 40 * np.sin(2 * np.pi * 2.3 * seconds)
    alpha = 25 * (1 + 0.5 * np.sin(2 * np.pi * 0.7 * seconds)) * np.sin(2 * np.pi * 10.4 * seconds)
    chirp = 12 * signal.chirp(seconds, f0=24, t1=5, f1=40)
    spike = 90 * np.exp(-(((seconds - 1.2) / 0.02) ** 2))
    noise = signal.lfilter([1], [1, -0.5], np.random.default_rng(seed).normal(0, 6, LENGTH))
    return np.asarray(7 + delta + alpha + chirp + spike + noise).round(4)


def plain(value: Any) -> Any:
    """Lists of numbers with 12 digits, which is more than any tolerance needs."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | np.ndarray):
        return [plain(item) for item in value]
    return float(f"{value:.12g}")


def write(name: str, source: str, tolerance: float, values: dict[str, Any]) -> None:
    """The tolerance is a share of the largest expected value of each list."""
    members = {"source": source, "tolerance": tolerance, **plain(values)}
    lines = [f'  "{key}": {json.dumps(value, separators=(",", ":"))}' for key, value in members.items()]
    (FOLDER / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def write_emd(eeg: Samples) -> None:
    first_mode = EMD(FIXE=10).emd(eeg, max_imf=1)[0]
    write("emd", "PyEMD: the first mode after 10 sifts, samples 400 to 599", 1e-7, {"mode": first_mode[MIDDLE]})


def write_vmd(eeg: Samples) -> None:
    modes, _, centres = VMD(eeg[:300], alpha=2000, tau=0, K=3, DC=False, init=1, tol=0)
    order = centres[-1].argsort()
    values = {"modes": modes[order], "centresHz": centres[-1][order] * RATE_HZ}
    write("vmd", "vmdpy: 3 modes of the first 300 samples, alpha 2000, 498 iterations", 1e-3, values)


def write_ewt(eeg: Samples) -> None:
    cuts_hz = np.array([4, 8, 16, 30, 60])

    # ewtpy has no option for fixed cuts. Its search returns them in bins of half the spectrum.
    def fixed_cuts(spectrum: Samples, *_: object) -> Any:
        return 2 * cuts_hz / RATE_HZ * spectrum.size

    with mock.patch.object(ewtpy, "EWT_Boundaries_Detect", fixed_cuts):
        bands = ewtpy.EWT1D(eeg, N=len(cuts_hz) + 1)[0].T
    source = "ewtpy: the bands below 4, 8, 16, 30 and 60 Hz, samples 400 to 599"
    write("ewt", source, 1e-3, {"bands": bands[:-1, MIDDLE]})


def write_dwt(eeg: Samples) -> None:
    wavelets = ["haar", "db4", "sym5", "coif2"]
    values = {name: pywt.wavedec(eeg[:SHORT_LENGTH], name, mode="symmetric", level=4) for name in wavelets}
    write("dwt", f"PyWavelets {pywt.__version__}: wavedec of the first 301 samples, 4 levels", 1e-8, values)


class LibeemdSifting:
    """Stands in for PyEMD's own EMD. It treats the ends as Ictus does, so that every sample can be compared."""

    def __init__(self, sifts: int) -> None:
        self.sifts = sifts
        self.eemd = ctypes.CDLL(os.environ.get("ICTUS_LIBEEMD", "libeemd.so")).eemd
        array = np.ctypeslib.ndpointer(np.float64, flags="C")
        size, count = ctypes.c_size_t, ctypes.c_uint
        self.eemd.argtypes = [array, size, array, size, count, ctypes.c_double, count, count, ctypes.c_ulong]

    def emd(self, samples: Samples, _times: object, max_imf: int) -> Samples:
        rows = np.zeros((max_imf + 1 if max_imf > 0 else 5, samples.size))
        if self.eemd(samples, samples.size, rows, len(rows), 1, 0, 0, self.sifts, 0) != 0:
            raise RuntimeError("libeemd failed.")
        return rows


def write_iceemdan(eeg: Samples) -> None:
    # PyEMD leaves the mean of the added noise in the first mode. Noise in opposite pairs has none.
    noise = np.random.default_rng(3).normal(size=(2, SHORT_LENGTH)).round(4)
    ceemdan = CEEMDAN(trials=4, epsilon=0.2, ext_EMD=LibeemdSifting(sifts=6), parallel=False)
    with mock.patch.object(ceemdan, "generate_noise", return_value=np.vstack([noise, -noise])):
        modes = ceemdan(eeg[:SHORT_LENGTH], max_imf=3)[:3]
    source = "PyEMD's CEEMDAN on libeemd's sifting: 3 modes of 6 sifts of the first 301 samples, with ± each noise"
    write("iceemdan", source, 1e-8, {"noise": noise, "modes": modes})


def write_tqwt(eeg: Samples) -> None:
    def rebuild(q: float, redundancy: float, levels: int) -> list[Samples]:
        bands = tqwt(eeg[:300], q, redundancy, levels)
        alone = [[band * (k == kept) for k, band in enumerate(bands)] for kept in range(levels + 1)]
        return [itqwt(one, q, redundancy, 300).real for one in alone]

    values = {"tqwt": rebuild(1, 3, 8), "tqwt:q=3:redundancy=2:levels=4": rebuild(3, 2, 4)}
    write("tqwt", "tqwt_tools: each sub-band of the first 300 samples rebuilt alone, the low-pass last", 1e-9, values)


def write_wpd(eeg: Samples) -> None:
    def rebuild(wavelet: str, levels: int) -> list[Samples]:
        tree = pywt.WaveletPacket(eeg[:151], wavelet, maxlevel=levels)
        leaves = {node.path: node.data for node in tree.get_level(levels, order="freq")}
        packets = []
        for kept in leaves:
            for path, coefficients in leaves.items():
                tree[path].data = coefficients * (path == kept)
            packets.append(tree.reconstruct(update=False))
        return packets

    values = {"wpd": rebuild("db4", 4), "wpd:wavelet=coif2:levels=2": rebuild("coif2", 2)}
    write("wpd", f"PyWavelets {pywt.__version__}: each leaf of the first 151 samples rebuilt alone", 1e-9, values)


def channels_of(eeg: Samples, count: int) -> Samples:
    """Stretches of 201 samples, one after another, as the channels of one recording."""
    return eeg[: 201 * count].reshape(count, -1)


def write_mvmd(eeg: Samples) -> None:
    linspace = np.linspace

    # The peer spreads the 3 starting centres up to the Nyquist frequency. The inventors' program stops a step short.
    def starting_centres(start: float, stop: float, count: int) -> Any:
        return linspace(start, stop, count, endpoint=count != 3)

    with mock.patch.object(np, "linspace", starting_centres):
        modes, _, centres = mvmd(channels_of(eeg, 3), 3, alpha=2000, init=1, tolerance=0, tau=0)
    values = {"modes": modes.swapaxes(0, 1).reshape(3, -1), "centresHz": centres[-1] * RATE_HZ}
    write("mvmd", "Dmocrito's mvmd: 3 modes of 3 channels of 201 samples, alpha 2000, 500 iterations", 1e-8, values)


def write_memd(eeg: Samples) -> None:
    # The peer finds no extrema in a projection that is all below zero, so only the modes before that are compared.
    values = {str(count): memd(channels_of(eeg, count))[:3].swapaxes(0, 1).reshape(count, -1) for count in (3, 4)}
    write(
        "memd", "MEMD-Python with its defaults: the first 3 modes of 3 and of 4 channels of 201 samples", 1e-8, values
    )


def write_filters(eeg: Samples) -> None:
    short = eeg[:SHORT_LENGTH]
    values = {"hilbert": signal.hilbert(short).imag, "welch": signal.welch(eeg, RATE_HZ)[1]}
    cutoffs_hz: dict[str, list[float]] = {"lowpass": [30], "highpass": [5], "bandpass": [8, 13]}
    for kind, edges_hz in cutoffs_hz.items():
        sections = signal.butter(4, edges_hz, kind, fs=RATE_HZ, output="sos")
        values[f"{kind} sosfilt"] = signal.sosfilt(sections, short)
        values[f"{kind} sosfiltfilt"] = signal.sosfiltfilt(sections, short)
    source = f"SciPy {scipy.__version__}: welch of all samples; hilbert and butter (order 4) on the first 301"
    write("filters", source, 1e-8, values)


def write_features(eeg: Samples) -> None:
    envelope = np.abs(signal.hilbert(eeg))
    mobility, complexity = antropy.hjorth_params(eeg)
    counts = np.histogram(eeg, bins=int(np.ceil(np.sqrt(LENGTH))))[0]
    features = {
        "mean": np.mean(eeg),
        "std": stats.tstd(eeg),
        "cov": stats.variation(eeg, ddof=1),
        "skewness": stats.skew(eeg),
        "kurtosis": stats.kurtosis(eeg, fisher=False),
        "iqr": np.ptp(np.quantile(eeg, [0.25, 0.75], method="hazen")),
        "envelope_mean": np.mean(envelope),
        "envelope_std": np.std(envelope),
        "envelope_skewness": stats.skew(envelope),
        "spectral_flatness": stats.gmean(np.abs(np.fft.fft(eeg))) / np.mean(np.abs(np.fft.fft(eeg))),
        "shannon_entropy": stats.entropy(counts, base=2),
        "hjorth_mobility": mobility,
        "hjorth_complexity": complexity,
        "zero_crossings": antropy.num_zerocross(eeg - eeg.mean()) / (LENGTH - 1),
        "approximate_entropy": antropy.app_entropy(eeg),
        "sample_entropy": antropy.sample_entropy(eeg),
        "sample_entropy:dimension=3": antropy.sample_entropy(eeg, order=3),
        "permutation_entropy": antropy.perm_entropy(eeg, normalize=True),
        "permutation_entropy:order=4:delay=2": antropy.perm_entropy(eeg, order=4, delay=2, normalize=True),
        "spectral_entropy": antropy.spectral_entropy(eeg, RATE_HZ, method="welch", normalize=True),
        "petrosian": antropy.petrosian_fd(eeg),
        "katz": antropy.katz_fd(eeg),
        "rms": np.linalg.norm(eeg) / np.sqrt(LENGTH),
        "variance": np.var(eeg),
        "fuzzy_entropy": EntropyHub.FuzzEn(eeg / np.std(eeg), m=2)[0][-1],
        "fuzzy_entropy:dimension=3:tolerance=0.1": EntropyHub.FuzzEn(eeg / np.std(eeg), m=3, r=(0.1, 2))[0][-1],
        "dispersion_entropy": EntropyHub.DispEn(eeg, c=6, Norm=True)[0],
        "dispersion_entropy:classes=9:dimension=3:delay=2": EntropyHub.DispEn(eeg, m=3, tau=2, c=9, Norm=True)[0],
        "svd_entropy": antropy.svd_entropy(eeg, normalize=True),
        "svd_entropy:order=10:delay=3": antropy.svd_entropy(eeg, order=10, delay=3, normalize=True),
        "kraskov_entropy": continuous.get_h(eeg, k=4),
        "lempel_ziv": antropy.lziv_complexity(eeg > np.median(eeg), normalize=True),
        "dfa": antropy.detrended_fluctuation(eeg),
        # AntroPy's higuchi_fd leaves out the last step of each curve, so it is no reference for "higuchi".
    }
    source = (
        f"AntroPy {antropy.__version__}, EntropyHub 2.0, entropy_estimators, "
        f"SciPy {scipy.__version__} and NumPy {np.__version__}: all samples"
    )
    write("features", source, 1e-8, {"features": features})


def write_classifiers(seed: int) -> None:
    labels = np.arange(160) % 2
    rows = (np.random.default_rng(seed).normal(size=(160, 4)) + np.outer(labels, [1.2, 0.8, 0, 0])).round(4)
    train = slice(0, 120)
    test = slice(120, None)
    voters = {
        "knn:k=1": KNeighborsClassifier(1),
        "knn:k=5:distance=cityblock": KNeighborsClassifier(5, metric="cityblock"),
        "tree:depth=2:leaf=10": DecisionTreeClassifier(max_depth=2, min_samples_leaf=10, random_state=0),
    }
    machines = {
        "svm:kernel=linear:c=1": SVC(kernel="linear", C=1, tol=1e-9),
        "svm:kernel=rbf:c=10:gamma=0.2": SVC(kernel="rbf", C=10, gamma=0.2, tol=1e-9),
    }
    for model in [*voters.values(), *machines.values()]:
        model.fit(rows[train], labels[train])
    decisions = {name: model.decision_function(rows[test]) for name, model in machines.items()}
    values = {
        "trainRows": rows[train],
        "trainLabels": labels[train],
        "testRows": rows[test],
        "testLabels": labels[test],
        "probabilities": {name: model.predict_proba(rows[test])[:, 1] for name, model in voters.items()},
        "decisions": decisions,
        "rocAreas": {name: roc_auc_score(labels[test], scores) for name, scores in decisions.items()},
        # These are the decisions at the optimum. Ictus stops within 1e-3 of the optimality conditions.
        "decisionTolerance": 2e-3,
    }
    # The leaves of Ictus's trees hold five digits.
    write("classifiers", f"scikit-learn {sklearn.__version__}: two normal clouds", 1e-5, values)


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    eeg = make_eeg(seed=1)
    write("signal", "make_eeg in make_values.py, with seed 1", 0, {"rateHz": RATE_HZ, "samples": eeg})
    for write_values in (write_emd, write_vmd, write_ewt, write_dwt, write_filters, write_features):
        write_values(eeg)
    for write_values in (write_iceemdan, write_tqwt, write_wpd, write_mvmd, write_memd):
        write_values(eeg)
    write_classifiers(seed=2)


if __name__ == "__main__":
    main()
