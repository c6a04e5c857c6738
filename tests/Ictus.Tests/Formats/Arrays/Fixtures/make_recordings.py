"""Writes the FIF and EEGLAB 7.3 fixtures beside this script, with MNE and h5py.

Sample i of channel c is (i + 100 c) mod 1000 steps, so a test knows every sample from a formula.
"""

from datetime import UTC, datetime

import h5py
import mne
import numpy as np
from make import HERE, put, struct, write_73


def samples(channels: int, length: int) -> np.ndarray:
    channel, sample = np.mgrid[:channels, :length]
    return ((sample + 100 * channel) % 1000).astype(np.float64)


def write_fif(sample_format: str) -> None:
    names = ["Cz", "a label of over 15 letters", "X1", "MEG1"]
    # A step that is a power of two keeps the whole numbers whole.
    step = 2.0**-20
    raw = mne.io.RawArray(samples(4, 60) * step, mne.create_info(names, 10.0, ["eeg", "eeg", "ecg", "mag"]))
    for channel in raw.info["chs"]:
        channel["cal"] = step
    raw.info["bads"] = [names[1]]
    raw.set_meas_date(datetime(2020, 1, 2, 3, 4, 5, 500000, tzinfo=UTC))
    raw.set_annotations(mne.Annotations([2.1, 4], [1.2, 0], ["Anfall: ü", "blink"], ch_names=[["Cz"], []]))
    raw.set_eeg_reference(projection=True)
    raw.crop(2, 4.9).save(HERE / f"{sample_format}_raw.fif.gz", fmt=sample_format, overwrite=True)


def put_field(file: h5py.File, group: h5py.Group, name: str, values: list) -> None:
    """Stores one field of an array of structs: a reference to each element's value."""
    store = file.require_group("#refs#")
    references = []
    for value in values:
        is_text = isinstance(value, str)
        stored = np.array([ord(letter) for letter in value], np.uint16) if is_text else float(value)
        references.append(put(store, f"r{len(store)}", stored, "char" if is_text else "double").ref)
    put(group, name, np.array(references, dtype=h5py.ref_dtype), None)


def fill_events(file: h5py.File) -> None:
    put(
        file, "data", samples(3, 30000).astype(np.float32), "single", chunks=(8000, 3), compression="gzip", shuffle=True
    )
    for name, value in {"srate": 100.0, "nbchan": 3.0, "pnts": 30000.0, "trials": 1.0}.items():
        put(file, name, value, "double")
    channels = struct(file, "chanlocs")
    put_field(file, channels, "labels", ["Fp1", "Cz", "X1"])
    put_field(file, channels, "type", ["EEG", "EEG", "EOG"])
    events = struct(file, "event")
    put_field(file, events, "type", ["boundary", "seizure"])
    put_field(file, events, "latency", [2000.5, 3001])
    put_field(file, events, "duration", [500, 200])


if __name__ == "__main__":
    for each_format in ["short", "int", "single", "double"]:
        write_fif(each_format)
    write_73("events_73.set", fill_events)
