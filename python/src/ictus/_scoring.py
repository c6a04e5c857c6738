"""Scores detections against marked seizures."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from . import _arguments, _jobs, _mne
from ._detection import Detections
from ._errors import InputError
from ._recording import Annotation, Recording

# A path, Detections, a Recording, an mne.io.Raw, mne.Annotations, or a list of events. MNE may not be installed.
EventsLike = Any


@dataclass(frozen=True)
class Counts:
    """How detections agree with a reference, in events or in seconds. A score that is not defined is NaN.

    Attributes
    ----------
    reference, tp, fp : int
        How many the reference has, how many of those were detected, and how many were detected that it lacks.
    sensitivity, precision, f1 : float
        From 0 to 1.
    fp_per_day : float
        The false positives scaled to 24 hours, which means little for minutes of EEG.
    """

    reference: int
    tp: int
    fp: int
    sensitivity: float
    precision: float
    f1: float
    fp_per_day: float


@dataclass(frozen=True)
class Scores:
    """Detections scored by the rules of SzCORE. For folders, its scores are the means over patients.

    Attributes
    ----------
    event : Counts
        By event, with SzCORE's tolerances.
    sample : Counts
        Second by second.
    seizures, seizures_found : int
        The marked seizures, and those that a detection overlaps.
    background_flagged : float
        The share of the time away from seizures that lies inside a detection.
    duration : float
        The seconds that were scored.
    """

    event: Counts
    sample: Counts
    seizures: int
    seizures_found: int
    background_flagged: float
    duration: float


def score(
    reference: EventsLike,
    detections: EventsLike,
    *,
    duration: float | None = None,
    seizure_note: str | None = None,
    patient_level: int | None = None,
) -> Scores:
    """Score detections against marked seizures, as ``ictus score`` does.

    Parameters
    ----------
    reference, detections : path, Detections, Raw, Annotations, Recording or list
        A path names an event file or an annotated recording, or both name folders. Of annotations, those that speak of
        a seizure count. A list holds events, or pairs of onset and duration in seconds.
    duration : float, optional
        The length of the recording in seconds, if neither side has it.
    seizure_note : str, optional
        A regular expression for the annotations that are seizures.
    patient_level : int, optional
        The level of folders that names the patients, counted from 1; 0 if none does.

    Returns
    -------
    Scores

    Raises
    ------
    InputError
        If a file cannot be used, or the length of the recording is not known.

    Examples
    --------
    >>> ictus.score("night_events.tsv", ictus.detect("night.edf")).event.sensitivity
    1.0
    """
    origin = _origin_of(detections) or _origin_of(reference)
    answer = _jobs.run(
        {
            "op": "score",
            "reference": _side(reference, origin, "reference"),
            "detections": _side(detections, origin, "detections"),
            "duration": duration,
            "seizure_note": seizure_note,
            "patient_level": patient_level,
        }
    )
    return Scores(
        _counts(answer["event"]),
        _counts(answer["sample"]),
        answer["seizures"],
        answer["seizures_found"],
        _jobs.number(answer["background_flagged"]),
        float(answer["duration"]),
    )


def _counts(found: Mapping[str, Any]) -> Counts:
    shares = [_jobs.number(found[key]) for key in ("sensitivity", "precision", "f1", "fp_per_day")]
    return Counts(found["reference"], found["tp"], found["fp"], *shares)


def _origin_of(side: EventsLike) -> _mne.Origin | None:
    if isinstance(side, Detections):
        return side._origin
    return _mne.Origin.of(side) if _mne.is_raw(side) else None


def _side(side: EventsLike, origin: _mne.Origin | None, argument: str) -> object:
    if _arguments.is_path(side):
        return _arguments.absolute_path(side, argument)
    if isinstance(side, Recording):
        return {"notes": [_note(note) for note in side.annotations], "duration": side.duration}
    if isinstance(side, Detections):
        return {"events": [_event(event, argument) for event in side.events], "duration": side.duration}
    if _mne.is_raw(side):
        return {"notes": _mne_notes(side.annotations, side.first_time), "duration": side.n_times / side.info["sfreq"]}
    if _mne.is_annotations(side):
        return {"notes": _mne_notes(side, _first_sample_time(side, origin, argument))}
    if not isinstance(side, Iterable) or _mne.has_info(side):
        raise InputError(f"{argument} must be a path, Detections, annotations or a list, but is {side!r:.60}.")

    items = list(side)
    if items and all(isinstance(item, Annotation) for item in items):
        return {"notes": [_note(note) for note in items]}
    return {"events": [_event(item, argument) for item in items]}


def _first_sample_time(annotations: Any, origin: _mne.Origin | None, argument: str) -> float:
    """The time of the first sample on the clock of the annotations."""
    if origin is None:
        return 0.0
    if annotations.orig_time is not None and origin.meas_date is not None:
        return origin.first_time + float((origin.meas_date - annotations.orig_time).total_seconds())

    # Without a date, raw.annotations count from before the first sample, and all others from it.
    if origin.meas_date is None and origin.first_time != 0:
        raise InputError(
            f"The Raw begins at {origin.first_time:g} s and has no date, so it is not clear from when the annotations "
            f"count. Give as {argument} the Raw that has them."
        )
    return 0.0


def _mne_notes(annotations: Any, first_sample_time: float) -> list[dict[str, object]]:
    columns = zip(annotations.onset, annotations.duration, annotations.description, strict=True)
    return [_note(Annotation(onset - first_sample_time, seconds, str(text))) for onset, seconds, text in columns]


def _note(note: Annotation) -> dict[str, object]:
    return {"onset": note.onset, "duration": note.duration or 0, "description": note.description}


def _event(item: Any, argument: str) -> dict[str, object]:
    try:
        onset, seconds = (item.onset, item.duration) if hasattr(item, "onset") else item
        return {"onset": float(onset), "duration": float(seconds)}
    except (TypeError, ValueError):
        raise InputError(f"{argument} must hold pairs of onset and duration, but has {item!r:.60}.") from None
