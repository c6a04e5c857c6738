"""Brings arrays, MNE's objects and recordings into the one form that the library takes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import _arguments, _jobs, _mne
from ._arguments import Picks
from ._errors import InputError
from ._jobs import Floats
from ._recording import Recording, read

# An array or lists, an mne.io.Raw, mne.Epochs or mne.Evoked, a Recording or a path. MNE may not be installed.
SignalsLike = Any


@dataclass
class Signals:
    """Contiguous samples with time last. If `channels` are named, they are the axis before it."""

    samples: Floats
    sfreq: float | None
    channels: Sequence[str] | None = None
    units: Sequence[str] | str | None = None
    prepared: Mapping[str, object] | None = None

    def as_epochs(self) -> Signals:
        """The same with an axis of epochs and one of channels. Rows of a matrix are epochs unless they have names."""
        samples = self.samples
        if samples.ndim == 1:
            return replace(self, samples=samples[np.newaxis, np.newaxis])
        if samples.ndim == 2:
            rows_are_channels = self.channels is not None and len(self.channels) != 1
            return replace(self, samples=samples[np.newaxis] if rows_are_channels else samples[:, np.newaxis])
        return self

    def run(self, request: dict[str, object], arrays: Sequence[str], quiet: bool = False) -> dict[str, Any]:
        """Runs a request on these samples."""
        request["shape"] = self.samples.shape
        request["sfreq"] = self.sfreq
        if self.channels is not None or self.units is not None:
            request.update(channels=self.channels, units=self.units, prepared=self.prepared)

        try:
            return _jobs.run(request, self.samples, arrays=arrays, quiet=quiet)
        except InputError as error:
            if error.code == "past-limit" or (place := self._first_not_finite()) is None:
                raise
            raise InputError(f"{place}, but Ictus needs finite numbers here.", "sample-not-finite") from None

    def _first_not_finite(self) -> str | None:
        is_finite = np.isfinite(self.samples)
        if is_finite.all():
            return None

        index = tuple(map(int, np.unravel_index(is_finite.argmin(), is_finite.shape)))
        place = f"Sample {index[-1]}"
        if self.channels is not None and len(index) > 1 and len(self.channels) == self.samples.shape[-2]:
            place += f" of channel {self.channels[index[-2]]}"
        if self.samples.size > self.samples.shape[-1]:
            rows = [str(i) for i, size in zip(index[:-1], self.samples.shape, strict=False) if size > 1]
            place += f" in row [{', '.join(rows)}]"
        return f"{place} is {self.samples[index]}"


def as_signals(
    x: SignalsLike,
    sfreq: float | None,
    picks: Picks | None = None,
    channels: Sequence[str] | None = None,
    unit: str | None = None,
) -> Signals:
    if type(x) is np.ndarray:
        return _of_array(x, sfreq, picks, channels, unit)

    if _arguments.is_path(x):
        _arguments.refuse_own("a file", channels=channels)
        with read(x, sfreq=sfreq, unit=unit) as recording:
            return _of_recording(recording, picks)

    if isinstance(x, Recording):
        _arguments.refuse_own("a Recording", channels=channels, unit=unit)
        signals = _of_recording(x, picks)
        _arguments.check_same_rate(sfreq, signals.sfreq, "the Recording")
        return signals

    if is_mne(x):
        _arguments.refuse_own("an object of MNE", channels=channels, unit=unit)
        signals = _of_epoch_list(x, picks) if isinstance(x, list | tuple) else _of_mne(x, picks)
        _arguments.check_same_rate(sfreq, signals.sfreq, "MNE's info")
        return signals

    return _of_array(x, sfreq, picks, channels, unit)


def is_mne(x: object) -> bool:
    """Scikit-learn splits an Epochs into a list that has an Epochs for each epoch."""
    if isinstance(x, list | tuple):
        return len(x) > 0 and all(map(_mne.has_info, x))
    return _mne.has_info(x)


def _of_array(
    x: object, sfreq: float | None, picks: Picks | None, channels: Sequence[str] | None, unit: str | None
) -> Signals:
    array = _arguments.real_array(x)
    if array.size == 0:
        raise InputError(f"x has no samples: its shape is {array.shape}.", "too-short")

    names = None if channels is None else _arguments.name_list(channels, "channels")
    if picks is not None:
        array = np.atleast_2d(array)
        if names is not None and len(names) != array.shape[-2]:
            raise InputError(f"channels has {len(names)} names, but x has {array.shape[-2]} channels.")
        indices = _arguments.pick_indices(_arguments.pick_list(picks, array.shape[-2]), names or [])
        _arguments.check_size(array.size // array.shape[-2] * len(indices))
        array = array[..., indices, :]
        names = None if names is None else [names[i] for i in indices]
    return Signals(_arguments.contiguous(array), sfreq, names, _arguments.unit_symbol(unit))


def _of_recording(recording: Recording, picks: Picks | None) -> Signals:
    answer = recording._read(picks, 0, None)
    return Signals(answer["samples"], answer["sfreq"], answer["channels"], answer["units"], recording._prepared)


def _of_mne(x: Any, picks: Picks | None) -> Signals:
    indices = _mne.chosen_channels(x, picks)
    if not indices:
        raise InputError("All channels are marked as bad. Choose some with picks.", "no-eeg", "picks")
    if _mne.is_raw(x):
        _arguments.check_size(len(indices) * int(x.n_times))
    elif hasattr(x, "events") and len(x.events) == 0:
        raise InputError("The Epochs are empty.", "too-short")

    samples = _arguments.contiguous(_arguments.real_array(x.get_data(picks=indices)))
    units = _mne.units(x.info)
    return Signals(samples, x.info["sfreq"], [x.info["ch_names"][i] for i in indices], [units[i] for i in indices])


def _of_epoch_list(items: Sequence[Any], picks: Picks | None) -> Signals:
    parts = [_of_mne(item, picks) for item in items]
    first = parts[0]
    for part in parts:
        if (part.sfreq, part.channels, part.samples.shape[-1]) != (
            first.sfreq,
            first.channels,
            first.samples.shape[-1],
        ):
            raise InputError("The items of the list differ in their channels, rate or length.", "segments-differ")
    epochs = [part.samples.reshape(-1, *part.samples.shape[-2:]) for part in parts]
    return replace(first, samples=np.concatenate(epochs))
