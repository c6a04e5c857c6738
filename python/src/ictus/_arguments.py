"""Checks the arrays, names and paths that users give."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError, OptionError
from ._jobs import Floats

PathLike = str | os.PathLike[str]
Picks = str | int | Sequence[str | int] | NDArray[Any]

# The library's limit. Here it keeps a huge array from being copied only to be refused.
MAX_SAMPLES = 500_000_000

_UNITS = {"v": "V", "mv": "mV", "uv": "uV", "µv": "uV", "μv": "uV", "nv": "nV"}


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def absolute_path(path: object, argument: str) -> str:
    if not isinstance(path, str | os.PathLike) or "\0" in os.fsdecode(path) or not os.fspath(path):
        raise OptionError(f"{argument} must be a path, but is {path!r:.60}.", option=argument)
    try:
        return str(Path(os.fsdecode(path)).expanduser().absolute())
    except RuntimeError:
        # It begins with a tilde, but names no user.
        return str(Path(os.fsdecode(path)).absolute())


def real_array(x: object, argument: str = "x") -> NDArray[Any]:
    """An array of real numbers with a time axis. It is not copied if it is one already."""
    try:
        array = np.asarray(x)
        if array.dtype == object and array.ndim > 0:
            check_size(array.size)
            array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{argument} must be an array of numbers, with rows of one length: {error}") from None

    if array.dtype.kind == "c":
        raise InputError(f"{argument} is complex, but signals must be real. Take {argument}.real or abs({argument}).")
    if array.ndim == 0:
        raise InputError(f"{argument} must be an array with time as its last axis, but is {x!r:.60}.")
    if array.dtype.kind not in "biuf":
        raise InputError(f"{argument} must hold numbers, but has the dtype {array.dtype}.")
    if type(x) is not np.ndarray and isinstance(x, np.ma.MaskedArray):
        return np.where(x.mask, np.nan, array)
    return array


def is_contiguous(array: NDArray[Any]) -> bool:
    return array.dtype == np.float64 and array.flags.c_contiguous and array.flags.aligned


def contiguous(array: NDArray[Any]) -> Floats:
    """The array as the library reads it."""
    if is_contiguous(array):
        return array
    check_size(array.size)
    return np.array(array, dtype=np.float64, order="C")


def check_size(samples: int) -> None:
    if samples > MAX_SAMPLES:
        raise InputError(
            f"The input needs {samples:,} samples in memory; the limit is 500 million. Take a part of it at a time.",
            "past-limit",
        )


def unit_symbol(unit: str | None) -> str | None:
    if unit is None:
        return None
    if not isinstance(unit, str) or unit.lower() not in _UNITS:
        raise OptionError(f'unit must be "V", "mV", "uV" or "nV", but is {unit!r:.60}.', option="unit")
    return _UNITS[unit.lower()]


def name_list(names: object, argument: str) -> list[str]:
    """Names, or one alone."""
    items = [names] if isinstance(names, str) or not isinstance(names, Iterable) else list(names)
    if not all(isinstance(item, str) for item in items):
        raise OptionError(f"{argument} must be a list of names, but is {names!r:.60}.", option=argument)
    return [str(item) for item in items]


def pick_list(picks: Picks, count: int) -> list[str | int]:
    """Names, and indices from 0 among `count` channels."""
    items = picks.tolist() if isinstance(picks, np.ndarray) else picks
    items = [items] if isinstance(items, str) or not isinstance(items, Iterable) else list(items)
    if not items:
        raise OptionError("picks is empty.", option="picks")
    return [str(item) if isinstance(item, str) else _index(item, count) for item in items]


def pick_indices(picks: Sequence[str | int], names: Sequence[str]) -> list[int]:
    for pick in picks:
        if isinstance(pick, str) and pick not in names:
            known = ", ".join(names[:48]) or "none, as they have no names"
            raise OptionError(f'Unknown channel "{pick}" in picks. Choose from: {known}.', "unknown-name", "picks")
    return [names.index(pick) if isinstance(pick, str) else pick for pick in picks]


def pick_names(picks: Picks | None, names: Sequence[str]) -> list[str] | None:
    if picks is None:
        return None
    return [pick if isinstance(pick, str) else names[pick] for pick in pick_list(picks, len(names))]


def refuse_own(owner: str, **arguments: object) -> None:
    """Refuses arguments that describe an array, for input that describes itself."""
    for name, value in arguments.items():
        if value is not None:
            advice = "Choose among its channels with picks." if name == "channels" else "Leave it out."
            raise OptionError(f"{name} is for arrays; {owner} has its own. {advice}", "conflicting-options", name)


def check_same_rate(given: float | None, own: float | None, owner: str) -> None:
    if given is None:
        return
    if own is None or not isinstance(given, int | float | np.number) or not abs(given - own) <= 1e-5 * own:
        raise OptionError(f"sfreq is {given!r}, but that of {owner} is {own}.", "conflicting-options", "sfreq")


def _index(item: Any, count: int) -> int:
    if isinstance(item, bool | np.bool_) or not isinstance(item, int | np.integer) or not -count <= item < count:
        raise OptionError(f"picks must hold names, or indices below {count}, but has {item!r:.60}.", option="picks")
    return operator.index(item) % count
