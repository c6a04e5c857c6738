"""Checks that MNE and NumPy read back what `ictus decompose` writes.

Usage: python3 tests/interop/check.py PATH_OF_ICTUS
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import mne
import numpy as np

# Bonn's odd rate and length, a prime length, and a clinical rate with several channels.
CASES = [(173.61, 4097, 1), (250.0, 2003, 1), (256.0, 2560, 3)]
READERS = {"edf": (mne.io.read_raw_edf, 16), "bdf": (mne.io.read_raw_bdf, 24)}


def decompose(ictus, source, target, *flags):
    subprocess.run([ictus, "decompose", source, "--method", "emd", "--modes", "4", "-o", target, *flags], check=True, stdout=subprocess.DEVNULL)
    return target


def generated(rate, length, channels):
    """Two tones and noise, in µV."""
    seconds = np.arange(length) / rate
    tones = 60 * np.sin(2 * np.pi * 3 * seconds) + 20 * np.sin(2 * np.pi * 21 * seconds)
    return tones + np.random.default_rng(0).normal(0, 5, (channels, length))


def check_viewer_file(path, names, modes, rate):
    read, bits = READERS[path.suffix[1:]]
    raw = read(path, preload=True, verbose="error")
    np.testing.assert_equal(raw.ch_names, names)
    np.testing.assert_equal(raw.n_times, modes.shape[1])
    np.testing.assert_equal(len(raw.annotations), 0)
    np.testing.assert_allclose(raw.info["sfreq"], rate, rtol=1e-6)
    step = np.ptp(modes, axis=1) / (2**bits - 1)
    np.testing.assert_array_less(np.abs(raw.get_data() - modes).max(axis=1), step)


def check(ictus, folder, rate, length, channels):
    signal = generated(rate, length, channels)
    source = folder / "signal.npz"
    np.savez(source, eeg=signal, fs=rate)

    table = np.genfromtxt(decompose(ictus, source, folder / "modes.csv"), delimiter=",", names=True)
    names = list(table.dtype.names[1:])
    modes = np.load(decompose(ictus, source, folder / "modes.npy"))
    np.testing.assert_array_equal(modes, [table[name] for name in names])
    np.testing.assert_allclose(modes.reshape(channels, -1, length).sum(axis=1), signal, atol=1e-9)
    for extension in READERS:
        check_viewer_file(decompose(ictus, source, folder / f"modes.{extension}"), names, modes, rate)


def write_clinical_edf(path, samples, rate):
    """One channel in µV and one annotation, in a single record, from the fields of the specification."""
    notes = b"+0\x14\x14\0+1.5\x152\x14Anfall \xc3\xbc\x14\0".ljust(60, b"\0")
    fixed = [(8, 0), (80, "X X X X"), (80, "Startdate 02-MAR-2002 X X X"), (16, "02.03.0209.01.17"), (8, 768), (44, "EDF+C"), (8, 1), (8, len(samples) // rate), (4, 2)]
    each = [(16, "Cz", "EDF Annotations"), (80, "", ""), (8, "uV", ""), *[(8, bound, bound) for bound in (-32768, 32767) * 2], (80, "", ""), (8, len(samples), 30), (32, "", "")]
    header = "".join(str(value).ljust(width) for width, *values in fixed + each for value in values)
    path.write_bytes(header.encode("ascii") + samples.astype("<i2").tobytes() + notes)


def check_clinical(ictus, folder):
    """The unit, the start and the annotations of an excerpt reach the viewer."""
    samples = generated(200, 2000, 1)[0].round()
    write_clinical_edf(folder / "night.edf", samples, 200)
    raw = mne.io.read_raw_edf(decompose(ictus, folder / "night.edf", folder / "part.edf", "--from", "1", "--to", "9"), verbose="error")
    np.testing.assert_allclose(raw.get_data(units="uV").sum(axis=0), samples[200:1800], atol=0.01)
    np.testing.assert_equal(raw.info["meas_date"].strftime("%Y-%m-%d %H:%M:%S"), "2002-03-02 09:01:18")
    np.testing.assert_equal([(note["onset"], note["duration"], note["description"]) for note in raw.annotations], [(0.5, 2, "Anfall ü")])


def main(ictus):
    with tempfile.TemporaryDirectory() as folder:
        for case in CASES:
            check(ictus, Path(folder), *case)
        check_clinical(ictus, Path(folder))
    print(f"MNE {mne.__version__} and NumPy {np.__version__} read back what Ictus wrote.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
