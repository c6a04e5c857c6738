"""Finds seizures in EEG as it arrives."""

from __future__ import annotations

import threading
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments, _jobs, _mne
from ._arguments import PathLike, Picks
from ._detection import ARRAYS, Detections, Event, detections_of, event_of
from ._errors import InputError
from ._models import Detector, detector_job

if TYPE_CHECKING:
    import mne

# A push cannot be stopped, so a long block goes in parts of this many samples.
_SAMPLES_IN_PART = 1 << 18


class LiveDetection:
    """One recording that is searched as it arrives. Blocks of any size give the same result as `detect`.

    It belongs to the process that made it.

    Parameters
    ----------
    channels : list of str or mne.Info
        The names of the rows of each block. An Info also gives the rate, kinds, bad channels and volts.
    sfreq : float, optional
        The sampling rate in Hz.
    unit : {"V", "mV", "uV", "nV"}, optional
        The unit of the samples. Without one they are taken to be in µV, with a warning.
    picks, model, threshold, false_alarms : optional
        As for `detect`.

    Attributes
    ----------
    ongoing : Event or None
        The seizure that is under way, as far as it has come.
    latest : tuple of float or None
        The time and the score of the newest step, which is some seconds behind `duration`.
    duration : float
        The seconds that have been pushed or skipped.

    Examples
    --------
    >>> with ictus.LiveDetection(["C3-P3", "C4-P4"], sfreq=256, unit="uV") as live:
    ...     for block in blocks:
    ...         ended = live.push(block)
    ...     found = live.finish()
    """

    def __init__(
        self,
        channels: Sequence[str] | mne.Info,
        sfreq: float | None = None,
        *,
        unit: str | None = None,
        picks: Picks | None = None,
        model: Detector | PathLike | None = None,
        threshold: float | None = None,
        false_alarms: float | None = None,
    ) -> None:
        request: dict[str, Any] = {"op": "start", "name": "The live data", "model": detector_job(model)}
        if _mne.is_info(channels):
            request.update(_mne.describe(channels))
            _arguments.check_same_rate(sfreq, request["sfreq"], "the Info")
        else:
            request.update(channels=_arguments.name_list(channels, "channels"), sfreq=sfreq)
        if unit is not None:
            request["units"] = _arguments.unit_symbol(unit)

        names = request["channels"]
        request.update(shape=(len(names), 0), picks=_arguments.pick_names(picks, names))
        request.update(threshold=threshold, false_alarms=false_alarms)
        self._channel_count = len(names)
        self._in_use = threading.RLock()
        self._job = _jobs.Job()
        self.ongoing: Event | None = None
        self.latest: tuple[float, float] | None = None
        self.duration = 0.0
        _jobs.run(request, job=self._job)

    def push(self, block: ArrayLike) -> list[Event]:
        """Take the next samples of every channel.

        Parameters
        ----------
        block : array_like of shape (channel, sample)
            Any number of samples. A lost sample is NaN.

        Returns
        -------
        list of Event
            The seizures that have ended since the last call.
        """
        array = np.atleast_2d(_arguments.real_array(block, "block"))
        if array.shape[:-1] != (self._channel_count,):
            shape = f"({self._channel_count}, sample)"
            raise InputError(f"block must have the shape {shape}, but has {array.shape}.", "block-mismatch")

        request = self._request("push")
        ended: list[Event] = []
        step = max(1, _SAMPLES_IN_PART // self._channel_count)
        with self._in_use:
            for start in range(0, max(1, array.shape[1]), step):
                part = _arguments.contiguous(array[:, start : start + step])
                ended += self._note(_jobs.run({**request, "shape": part.shape}, part, is_short=True))
        return ended

    def skip(self, seconds: float) -> list[Event]:
        """Say that nothing was recorded for a time, so that later times stay true.

        Parameters
        ----------
        seconds : float
            The length of the gap.

        Returns
        -------
        list of Event
            The seizures that have ended since the last call.
        """
        request: dict[str, object] = {**self._request("skip"), "seconds": seconds}
        with self._in_use:
            return self._note(_jobs.run(request, is_short=True))

    def finish(self) -> Detections:
        """Score the last seconds. No push may follow.

        Returns
        -------
        Detections
            The result for the whole recording.
        """
        request = self._request("finish")
        with self._in_use:
            self.ongoing = None
            return detections_of(_jobs.run(request, arrays=ARRAYS, is_short=True))

    def close(self) -> None:
        """Free its memory. Leaving a ``with`` block does so too."""
        self._job.close()

    def _request(self, operation: str) -> dict[str, object]:
        if self._job.library.is_inherited:
            raise InputError("This live detection was started before the process was forked. Start another here.")
        return {"op": operation, "live": self._job}

    def _note(self, answer: Mapping[str, Any]) -> list[Event]:
        self.ongoing = None if answer["ongoing"] is None else event_of(answer["ongoing"])
        self.latest = None if answer["time"] is None else (float(answer["time"]), _jobs.number(answer["score"]))
        self.duration = float(answer["duration"])
        return [event_of(found) for found in answer["events"]]

    def __enter__(self) -> LiveDetection:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> NoReturn:
        raise TypeError("A LiveDetection cannot be pickled or copied. Start one in each process.")
