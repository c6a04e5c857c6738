"""Saves the rows as a recording, and has MNE read it whole.

Arguments: the path, whose extension chooses the format; the rate; the labels, joined by commas; how often the rows are
repeated; and the stride of the samples to hand back, or 0 to only save them.
"""

import struct
from collections.abc import Callable
from pathlib import Path
from typing import Any

import harness
from numpy.typing import NDArray

mne = harness.need("mne")
np = harness.np
path = Path(harness.arguments[0])
rate = int(harness.arguments[1])
labels = harness.arguments[2].split(",")
repeats, stride = map(int, harness.arguments[3:])
microvolts = np.tile(harness.rows().astype(np.float32), repeats)


def steps(microvolts_per_step: float) -> NDArray[Any]:
    """The frames as whole numbers."""
    frames: NDArray[Any] = np.round(microvolts.T / microvolts_per_step)
    return frames


def save_brainvision() -> None:
    channels = "".join(f"Ch{number}={label},,0.1,uV\n" for number, label in enumerate(labels, 1))
    path.write_text(
        "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\n"
        f"DataFile={path.stem}.eeg\nMarkerFile={path.stem}.vmrk\nDataFormat=BINARY\nDataOrientation=MULTIPLEXED\n"
        f"NumberOfChannels={len(labels)}\nSamplingInterval={1e6 / rate}\n"
        f"[Binary Infos]\nBinaryFormat=INT_16\n[Channel Infos]\n{channels}"
    )
    path.with_suffix(".vmrk").write_text(
        "Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\nMk1=New Segment,,1,1,0\n"
    )
    path.with_suffix(".eeg").write_bytes(steps(0.1).astype("<i2").tobytes())


def save_eeglab() -> None:
    locations = np.array([(label,) for label in labels], dtype=[("labels", object)])
    fields = {"nbchan": len(labels), "pnts": microvolts.shape[1], "trials": 1, "srate": float(rate), "xmin": 0.0}
    harness.need("scipy.io").savemat(path, fields | {"data": f"{path.stem}.fdt", "chanlocs": locations, "event": []})
    path.with_suffix(".fdt").write_bytes(microvolts.T.astype("<f4").tobytes())


def save_fif() -> None:
    info = mne.create_info(labels, rate, "eeg")
    mne.io.RawArray(microvolts * 1e-6, info, verbose="error").save(path, overwrite=True, verbose="error")


def save_persyst() -> None:
    channels = "".join(f"{label}={number}\n" for number, label in enumerate(labels, 1))
    path.write_text(
        f"[FileInfo]\nFile={path.stem}.dat\nFileType=Interleaved\nSamplingRate={rate}\nHeaderLength=0\n"
        f"Calibration=0.125\nWaveformCount={len(labels)}\nDataType=0\n"
        f"[Patient]\nBirthDate=\nTestDate=2020.01.02\nTestTime=03:04:05\n[ChannelMap]\n{channels}"
    )
    path.with_suffix(".dat").write_bytes(steps(0.125).astype("<i2").tobytes())


def save_nihon_kohden() -> None:
    block_list, block = 0x400, 0x17FE
    head = bytearray(block + 0x27)
    head[0:16] = head[0x81:0x91] = b"EEG-1100C V01.00"
    struct.pack_into("<BI", head, 0x91, 1, block_list)
    struct.pack_into("<BI", head, block_list + 17, 1, block)
    head[block] = 1
    struct.pack_into("<HI", head, block + 0x1A, rate, 10 * microvolts.shape[1] // rate)
    head[block + 0x26] = len(labels)
    inputs = b"".join(struct.pack("<B9x", number) for number in range(len(labels)))
    frames = np.pad(steps(6400 / 65536) + 32768, [(0, 0), (0, 1)])
    path.write_bytes(head + inputs + frames.astype("<u2").tobytes())
    # MNE takes the scale from the name, and knows these electrodes only by their old names.
    old_names = {"T7": "T3", "T8": "T4", "P7": "T5", "P8": "T6"}
    names = "".join(f"{number:04}={old_names.get(label, label)}\n" for number, label in enumerate(labels))
    path.with_suffix(".21E").write_text(f"[ELECTRODE]\n{names}")


FORMATS: dict[str, tuple[Callable[[], None], Callable[..., Any]]] = {
    ".vhdr": (save_brainvision, mne.io.read_raw_brainvision),
    ".set": (save_eeglab, mne.io.read_raw_eeglab),
    ".fif": (save_fif, mne.io.read_raw_fif),
    ".lay": (save_persyst, mne.io.read_raw_persyst),
    ".EEG": (save_nihon_kohden, mne.io.read_raw_nihon),
}

save, read = FORMATS[path.suffix]
save()
if stride == 0:
    harness.report(f"MNE {mne.__version__}", 0, [])
else:
    seconds, raw = harness.best(lambda: read(str(path), preload=True, verbose="error"))
    harness.report(f"MNE {mne.__version__}", seconds, raw.get_data()[:, ::stride] * 1e6)
