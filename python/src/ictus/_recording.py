"""Reads recordings from files."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from . import _arguments, _jobs
from ._arguments import PathLike, Picks
from ._jobs import Floats

Band = tuple[float | None, float | None]


@dataclass(frozen=True)
class Annotation:
    """A note that is stored with a recording.

    Attributes
    ----------
    onset : float
        Seconds from the first sample.
    duration : float or None
        In seconds; None if the file does not say.
    description : str
        The text as it was written.
    """

    onset: float
    duration: float | None
    description: str


class Recording:
    """An open file of EEG, whose samples are read as they are needed. `read` makes one.

    Any number of threads may use it. A copy in another process opens the file again.

    Attributes
    ----------
    path : pathlib.Path
        The file.
    format : str
        Its kind, such as ``"EDF+C"``.
    channels : list of str
        The names of all its signals.
    eeg_channels : list of str
        Those that hold EEG and are not marked as bad.
    sfreqs : list of float or None
        The sampling rate of each channel in Hz.
    sfreq : float or None
        The highest rate of the EEG channels; None if it is not known.
    units : list of str
        The unit in which `get_data` gives each channel: ``"uV"`` for a voltage.
    duration : float or None
        The length in seconds, gaps included.
    start : datetime or None
        The clock time of the first sample.
    gaps : list of tuple
        The start and end in seconds of each time at which nothing was recorded.
    """

    def __init__(self, request: Mapping[str, Any], quiet: bool = False) -> None:
        job = _jobs.Job()
        answer = _jobs.run(request, job=job, quiet=quiet)
        self._resource = _jobs.Resource(request, job, "recording")
        self._prepared: Mapping[str, object] = answer["prepared"]

        channels = answer["channels"]
        eeg = [channel for channel in channels if channel["eeg"]]
        self.path = Path(request["path"])
        self.format: str = answer["format"]
        self.channels: list[str] = [channel["name"] for channel in channels]
        self.eeg_channels: list[str] = [channel["name"] for channel in eeg]
        self.sfreqs = [_optional_number(channel["sfreq"]) for channel in channels]
        self.sfreq = _optional_number(max((one["sfreq"] for one in eeg or channels if one["sfreq"]), default=None))
        self.units: list[str] = [channel["unit"] for channel in channels]
        self.duration = _optional_number(answer["duration"])
        self.start = None if answer["start"] is None else datetime.fromisoformat(answer["start"])
        self.gaps = [(float(start), float(end)) for start, end in answer["gaps"]]

    @property
    def annotations(self) -> list[Annotation]:
        """list of Annotation: the notes that are stored with the recording, in time order."""
        notes = _jobs.run({"op": "annotations", "recording": self._resource.job()})["annotations"]
        return [
            Annotation(_jobs.number(note["onset"]), _optional_number(note["duration"]), note["description"])
            for note in notes
        ]

    def get_data(self, picks: Picks | None = None, tmin: float = 0, tmax: float | None = None) -> Floats:
        """Read samples.

        Parameters
        ----------
        picks : list of str or int, optional
            Channels of one rate, by name or index; all by default. ``"T7"`` also finds ``"EEG T3-Ref"``, and a pair
            such as ``"F7-T7"`` is formed.
        tmin, tmax : float, optional
            The start, and the end, which is not included, in seconds. There may be no gap between them.

        Returns
        -------
        ndarray of shape (channel, sample)
            Voltages are in µV.
        """
        samples: Floats = self._read(range(len(self.channels)) if picks is None else picks, tmin, tmax)["samples"]
        return samples

    def close(self) -> None:
        """Close the file. Leaving a ``with`` block does so too."""
        self._resource.close()

    def _read(self, picks: Picks | None, tmin: float, tmax: float | None) -> dict[str, Any]:
        """Without picks, the good EEG channels."""
        chosen = None if picks is None else _arguments.pick_list(picks, len(self.channels))
        request = {"op": "samples", "recording": self._resource.job(), "picks": chosen, "tmin": tmin, "tmax": tmax}
        answer = _jobs.run(request, arrays=["samples"])
        answer["samples"] = answer["samples"].reshape(len(answer["channels"]), -1)
        answer["sfreq"] = _optional_number(answer["sfreq"])
        return answer

    def __enter__(self) -> Recording:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        state = "closed" if self._resource.is_closed else f"{len(self.channels)} channels, {self.duration} s"
        return f"<Recording {self.path.name}: {state}>"


def read(
    path: PathLike,
    *,
    sfreq: float | None = None,
    unit: str | None = None,
    exclude: Sequence[str] | None = None,
    montage: str | None = None,
    notch: float | None = None,
    band: Band | None = None,
    variable: str | None = None,
    fill: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Recording:
    """Open a recording: EDF, BDF, BrainVision, EEGLAB, FIF, Persyst, Nihon Kohden, MATLAB, NumPy, text or a workbook.

    Parameters
    ----------
    path : str or path
        The file. Its BIDS sidecars are applied.
    sfreq : float, optional
        The sampling rate in Hz, for a file that holds none.
    unit : {"V", "mV", "uV", "nV"}, optional
        The unit of the samples, whatever the file says.
    exclude : list of str, optional
        Channels or electrodes to leave out, with every pair that they are in.
    montage : {"recorded", "bipolar", "average", "contacts"}, optional
        The montage to form.
    notch : float, optional
        The frequency of the mains in Hz, which a filter removes.
    band : tuple of float, optional
        The lower and upper edge in Hz of the band to keep. Either may be None.
    variable : str, optional
        The array of a MATLAB or NumPy file that has several, or the sheet of a workbook.
    fill : {"linear"}, optional
        Bridges short runs of missing samples, which are otherwise an error.
    decimal : {"comma", "point"}, optional
        The decimal mark of a text file that could be read in two ways.
    encoding : str, optional
        The code page of a text file, such as ``"cp1251"``.

    Returns
    -------
    Recording

    Raises
    ------
    InputError
        If the file is missing, damaged or ambiguous.

    Examples
    --------
    >>> with ictus.read("night.edf") as night:
    ...     x = night.get_data(["F7-T7"], tmin=260, tmax=270)
    """
    request = open_request(path, sfreq, preparation(unit, exclude, montage, notch, band))
    return Recording({**request, "variable": variable, "fill": fill, "decimal": decimal, "encoding": encoding})


def open_request(path: PathLike, sfreq: float | None, steps: Mapping[str, object]) -> dict[str, object]:
    return {"op": "open", "path": _arguments.absolute_path(path, "path"), "sfreq": sfreq, "preparation": steps}


def preparation(
    unit: str | None, exclude: Sequence[str] | None, montage: str | None, notch: float | None, band: Band | None
) -> dict[str, object]:
    """The steps as a recipe holds them."""
    names = None if exclude is None else _arguments.name_list(exclude, "exclude")
    return {"unit": _arguments.unit_symbol(unit), "exclude": names, "montage": montage, "notch": notch, "band": band}


def _optional_number(value: float | None) -> float | None:
    return None if value is None else float(value)
