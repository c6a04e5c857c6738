"""Writes the MATLAB and NumPy fixtures beside this script, with SciPy, h5py and NumPy.

Each holds the same generated signal, so a test knows every sample from a formula.
"""

from pathlib import Path

import h5py
import numpy as np
from scipy.io import savemat

HERE = Path(__file__).parent
CHANNEL, SAMPLE = np.mgrid[:3, :100]
X = ((7 * SAMPLE + 13 * CHANNEL) % 101 - 50).astype(np.float64)
LABELS = ["Fp1", "Cz", "ECG"]
RATE = 173.61
TIME = np.arange(100) / RATE


def cell(*items):
    """A 1 x n cell array; np.array would merge items of one shape into a matrix."""
    result = np.empty((1, len(items)), dtype=object)
    for i, item in enumerate(items):
        result[0, i] = item
    return result


def write_numpy():
    np.save(HERE / "c_order.npy", X)
    np.save(HERE / "fortran_order.npy", np.asfortranarray(X))
    np.save(HERE / "columns_big_endian.npy", np.ascontiguousarray(X.T).astype(">f4"))
    np.save(HERE / "columns_fortran_int16.npy", np.asfortranarray(X.T).astype("<i2"))
    np.save(HERE / "half_extra_axis.npy", X[None].astype(np.float16))
    np.save(HERE / "pickled.npy", cell(X, "text"), allow_pickle=True)
    with open(HERE / "version3_int64.npy", "wb") as file:
        np.lib.format.write_array(file, X.astype(">i8"), version=(3, 0))
    np.savez(HERE / "named.npz", eeg=X, fs=RATE, ch_names=LABELS, extras={"never": "read"})
    np.savez_compressed(HERE / "time_axis.npz", data=X.T, time=TIME, channels=np.array(LABELS, "S"))
    np.savez(HERE / "two_signals.npz", before=-X, after=X)


def write_level5():
    savemat(HERE / "plain.mat", {"x": X, "Fs": RATE, "labels": np.array(LABELS)})
    savemat(
        HERE / "compressed_int16.mat",
        {"val": X.T.astype(np.int16), "sampling_rate": np.float32(RATE), "channels": cell(*LABELS), "t": TIME, "good": X > 0},
        do_compression=True,
    )
    chanlocs = np.array([(label, 0.5) for label in LABELS], dtype=[("labels", object), ("theta", object)])
    events = np.array([("blink", 10.0)] * 4, dtype=[("type", object), ("latency", object)])
    eeglab = {"nbchan": 3.0, "pnts": 100.0, "srate": RATE, "times": 1000 * TIME, "data": X.astype(np.float32), "icaact": -X}
    savemat(HERE / "eeglab.mat", {"EEG": eeglab | {"chanlocs": chanlocs, "event": events}}, do_compression=True)
    savemat(HERE / "fieldtrip.mat", {"data": {"trial": cell(X), "time": cell(TIME), "label": cell(*LABELS).T, "hdr": {"Fs": RATE}}})
    savemat(HERE / "two_signals.mat", {"before": {"x": -X, "fs": 256.0}, "after": {"x": X, "fs": RATE}, "trials": cell(-X, X)})
    savemat(HERE / "complex.mat", {"z": X + 1j})


def put(group, name, value, matlab_class, **options):
    """Stores an array as MATLAB does in a 7.3 file: transposed, with its class in an attribute."""
    data = group.create_dataset(name, data=np.atleast_2d(value).T, **options)
    if matlab_class:
        data.attrs["MATLAB_class"] = np.bytes_(matlab_class)
    return data


def put_labels(file, group, name, matlab_class):
    store = file.require_group("#refs#")
    texts = [put(store, "abc"[i], np.array([ord(c) for c in label], np.uint16), "char") for i, label in enumerate(LABELS)]
    put(group, name, np.array([text.ref for text in texts], dtype=h5py.ref_dtype), matlab_class)


def struct(parent, name):
    group = parent.create_group(name)
    group.attrs["MATLAB_class"] = np.bytes_("struct")
    return group


def fill_plain(file):
    put(file, "x", X.T.astype(np.int16), "int16")
    put(file, "fs", RATE, "double")
    put(file, "nothing", np.zeros(2, np.uint64), "double").attrs["MATLAB_empty"] = np.uint8(1)
    put_labels(file, file, "labels", "cell")


def fill_eeglab(file):
    eeg = struct(file, "EEG")
    put(eeg, "data", X.astype(np.float32), "single", chunks=(32, 2), compression="gzip")
    put(eeg, "icaact", -X, "double", compression="gzip")
    put(eeg, "srate", RATE, "double")
    put(eeg, "nbchan", 3.0, "double")
    put_labels(file, struct(eeg, "chanlocs"), "labels", None)


def write_73(name, fill):
    with h5py.File(HERE / name, "w", userblock_size=512) as file:
        fill(file)
    with open(HERE / name, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file, written with h5py".ljust(116) + bytes(8) + b"\0\x02IM")


if __name__ == "__main__":
    write_numpy()
    write_level5()
    write_73("plain_73.mat", fill_plain)
    write_73("eeglab_73.mat", fill_eeglab)
    write_73("many_chunks_73.mat", lambda file: put(file, "x", X.T.astype(np.int8), "int8", chunks=(2, 1)))
