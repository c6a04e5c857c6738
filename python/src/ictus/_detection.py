"""Finds seizures in whole recordings."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _arguments, _jobs, _mne
from ._arguments import PathLike, Picks
from ._errors import InputError
from ._jobs import Floats
from ._models import Detector, detector_job
from ._recording import Band, Recording, open_request, preparation
from ._signals import SignalsLike

if TYPE_CHECKING:
    import mne

ARRAYS = ("times", "scores")

# The library's limit.
_MAX_CHANNELS = 4096


@dataclass(frozen=True)
class Event:
    """A seizure that was found.

    Attributes
    ----------
    onset : float
        Seconds from the first sample, as in ``raw.times``.
    duration : float
        In seconds.
    confidence : float or None
        From 0 to 1.
    channels : tuple of str
        The channels or pairs that show it.
    """

    onset: float
    duration: float
    confidence: float | None = None
    channels: tuple[str, ...] = ()


@dataclass(frozen=True)
class Unreadable:
    """A time that was left out of the search.

    Attributes
    ----------
    onset, duration : float
        In seconds, the onset from the first sample.
    cause : {"flat", "saturated", "disconnected", "gap", "tooshort"}
        Why.
    channel : str or None
        The channel that was left out, or None if none at all could be read.
    """

    onset: float
    duration: float
    cause: str
    channel: str | None


@dataclass(frozen=True, eq=False, repr=False)
class Detections:
    """What a detector made of a recording. No event does not mean no seizure: look at `unreadable` too.

    Attributes
    ----------
    events : list of Event
        The seizures in time order.
    times : ndarray of shape (step,)
        The middle of each step, in seconds from the first sample.
    scores : ndarray of shape (step,)
        The score of each step from 0 to 1; NaN where no channel could be read.
    threshold : float
        The score from which a step counted as seizure.
    channels : list of str
        The channels that were searched, as bipolar pairs where the electrodes allow.
    unreadable : list of Unreadable
        What was left out.
    duration, readable_duration : float
        The seconds of the recording, and those in which at least one channel could be read.
    """

    events: list[Event]
    times: Floats
    scores: Floats
    threshold: float
    channels: list[str]
    unreadable: list[Unreadable]
    duration: float
    readable_duration: float
    _origin: _mne.Origin | None = field(default=None)

    def to_mne(self, description: str = "seizure") -> mne.Annotations:
        """Make annotations for ``raw.set_annotations``. They are right also if the Raw was cropped before the search.

        Parameters
        ----------
        description : str, default "seizure"
            The text of each annotation.

        Returns
        -------
        mne.Annotations
        """
        import mne

        # MNE counts annotations without a date from the first sample.
        origin = self._origin or _mne.Origin()
        offset = 0.0 if origin.meas_date is None else origin.first_time
        return mne.Annotations(
            [event.onset + offset for event in self.events],
            [event.duration for event in self.events],
            [description] * len(self.events),
            orig_time=origin.meas_date,
        )

    def __repr__(self) -> str:
        events = "1 event" if len(self.events) == 1 else f"{len(self.events)} events"
        return f"<Detections: {events} in {self.readable_duration:g} readable s of {self.duration:g}>"


def detect(
    x: SignalsLike,
    sfreq: float | None = None,
    *,
    channels: Sequence[str] | None = None,
    unit: str | None = None,
    picks: Picks | None = None,
    exclude: Sequence[str] | None = None,
    montage: str | None = None,
    notch: float | None = None,
    band: Band | None = None,
    model: Detector | PathLike | None = None,
    threshold: float | None = None,
    false_alarms: float | None = None,
    threads: int | None = None,
) -> Detections:
    """Find seizures in scalp EEG of any length. It is read in blocks, so it need not fit in memory.

    Parameters
    ----------
    x : Raw, path, Recording or array_like of shape (channel, sample)
        The recording. A Raw's bad channels are left out, but its annotations play no part. A lost sample is NaN.
    sfreq : float, optional
        The sampling rate in Hz, of an array or of a file that holds none.
    channels : list of str, optional
        The names of an array's rows, such as ``"F7"`` or ``"F7-T7"``, from which bipolar pairs are formed.
    unit : {"V", "mV", "uV", "nV"}, optional
        The unit of the samples. An array without one is taken to be in µV, with a warning.
    picks : list of str or int, optional
        The channels or pairs to search; all good EEG channels by default.
    exclude, montage, notch, band : optional
        Steps that prepare the recording, as for `read`.
    model : Detector, str or path, optional
        A detector, its file, or a built-in one's name.
    threshold : float, optional
        From 0 to 1; the model's own by default. A lower one finds more, and flags more background.
    false_alarms : float, optional
        In place of `threshold`: takes the one that gave this many false alarms a day when the model was validated.
    threads : int, optional
        The most threads to use; all cores by default. It does not change the result.

    Returns
    -------
    Detections

    Raises
    ------
    InputError
        If there is no EEG channel or no rate, or if nothing could be read, as in a wrong unit.
    OptionError
        If a name is unknown, or a value is out of range.

    Examples
    --------
    >>> found = ictus.detect(raw)
    >>> raw.set_annotations(found.to_mne())
    """
    steps = preparation(unit, exclude, montage, notch, band)
    request: dict[str, object] = {"op": "detect", "model": detector_job(model), "threads": threads}
    request.update(threshold=threshold, false_alarms=false_alarms)

    if _arguments.is_path(x):
        _arguments.refuse_own("a file", channels=channels)

        # The search gives the reader's warnings.
        with Recording(open_request(x, sfreq, steps), quiet=True) as recording:
            return _in_recording(recording, picks, request)

    request["preparation"] = steps
    if isinstance(x, Recording):
        _arguments.refuse_own("a Recording", channels=channels)
        _arguments.check_same_rate(sfreq, x.sfreq, "the Recording")
        return _in_recording(x, picks, request)

    if _mne.has_info(x):
        _arguments.refuse_own("a Raw", channels=channels)
        _arguments.check_same_rate(sfreq, x.info["sfreq"], "the Raw")
        return _in_raw(x, picks, request)

    return _in_array(x, channels, picks, {**request, "sfreq": sfreq})


def event_of(found: Mapping[str, Any]) -> Event:
    confidence = None if found["confidence"] is None else float(found["confidence"])
    return Event(float(found["onset"]), float(found["duration"]), confidence, tuple(found["channels"]))


def detections_of(answer: Mapping[str, Any], origin: _mne.Origin | None = None) -> Detections:
    return Detections(
        [event_of(found) for found in answer["events"]],
        answer["times"],
        answer["scores"],
        float(answer["threshold"]),
        answer["channels"],
        [
            Unreadable(float(stretch["onset"]), float(stretch["duration"]), stretch["cause"], stretch["channel"])
            for stretch in answer["unreadable"]
        ],
        float(answer["duration"]),
        float(answer["readable_duration"]),
        origin,
    )


def _in_recording(recording: Recording, picks: Picks | None, request: dict[str, object]) -> Detections:
    request.update(recording=recording._resource.job(), picks=_arguments.pick_names(picks, recording.channels))
    return detections_of(_jobs.run(request, arrays=ARRAYS))


def _in_raw(raw: Any, picks: Picks | None, request: dict[str, object]) -> Detections:
    if not _mne.is_raw(raw):
        raise InputError(f"detect needs a continuous recording such as a Raw, but x is {type(raw).__name__}.")

    def read_block(indices: list[int], start: int, stop: int) -> Any:
        # In MNE 1.3, each call of get_data makes an array of all the recording's times.
        samples, _ = raw[indices, start:stop]
        return _arguments.real_array(samples)

    names = raw.info["ch_names"]
    chosen = None if picks is None else _arguments.pick_names(_mne.expand_types(raw, picks), names)
    request.update(_mne.describe(raw.info), name="The Raw", shape=(len(names), raw.n_times), picks=chosen)
    return detections_of(_jobs.run(request, arrays=ARRAYS, read=read_block), _mne.Origin.of(raw))


def _in_array(x: object, channels: Sequence[str] | None, picks: Picks | None, request: dict[str, object]) -> Detections:
    array = np.atleast_2d(_arguments.real_array(x))
    if array.ndim > 2 or len(array) > _MAX_CHANNELS:
        raise InputError(f"x must have the shape (channel, sample), with time last, but has {array.shape}.")

    names = (
        [f"ch{i + 1}" for i in range(len(array))] if channels is None else _arguments.name_list(channels, "channels")
    )
    request.update(shape=array.shape, channels=names, picks=_arguments.pick_names(picks, names))
    if _arguments.is_contiguous(array):
        return detections_of(_jobs.run(request, array, arrays=ARRAYS))
    return detections_of(_jobs.run(request, arrays=ARRAYS, read=lambda rows, start, stop: array[rows, start:stop]))
