"""Splits signals into modes."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arguments import Picks, contiguous
from ._jobs import Floats
from ._signals import Signals, SignalsLike, as_signals

_ARRAYS = ("modes", "residue", "n_modes", "centre_hz", "iterations", "converged")


class Modes:
    """The modes of signals. With the residue they add up to the signals.

    Below, ``...`` stands for the axes of the input before time.

    Attributes
    ----------
    modes : ndarray of shape (..., mode, sample)
        In the unit of an array, or in µV. Where a signal has fewer modes than others, the rest are zeros.
    residue : ndarray of shape (..., sample)
        What the modes leave of the signal.
    names : list of str
        The name of each mode, such as ``imf1`` or ``alpha``.
    n_modes : ndarray of shape (...)
        The number of modes of each signal.
    iterations, converged : ndarray of shape (...) or None
        For VMD and MVMD: how many iterations were done, and whether they met the tolerance.
    sfreq : float or None
        The sampling rate in Hz.
    channels : list of str or None
        The names of the channels, if the input has any.
    """

    def __init__(self, signals: Signals, answer: Mapping[str, Any]) -> None:
        shape = signals.samples.shape
        batch = shape[:-1]
        self.names: list[str] = answer["names"]
        self.modes: Floats = answer["modes"].reshape(*batch, len(self.names), shape[-1])
        self.residue: Floats = answer["residue"].reshape(shape)
        self.n_modes: NDArray[np.int64] = answer["n_modes"].astype(np.int64).reshape(batch)[()]
        self.sfreq = signals.sfreq
        self.channels = None if signals.channels is None else list(signals.channels)
        self.iterations: NDArray[np.int64] | None = None
        self.converged: NDArray[np.bool_] | None = None
        self._centre_hz: Floats | None = None
        if "iterations" in answer:
            self.iterations = answer["iterations"].astype(np.int64).reshape(batch)[()]
            self.converged = answer["converged"].astype(np.bool_).reshape(batch)[()]
            self._centre_hz = answer["centre_hz"].reshape(self.modes.shape[:-1])

    @property
    def centre_hz(self) -> Floats:
        """ndarray of shape (..., mode): the mean frequency of each mode, weighted by power.

        It is NaN without `sfreq`, and for a mode of zeros. It is computed from `modes` when it is first used.
        """
        if self._centre_hz is None:
            self._centre_hz = self._find_centres()
        return self._centre_hz

    def _find_centres(self) -> Floats:
        shape = self.modes.shape[:-1]
        if self.modes.size == 0:
            return np.empty(shape)
        centres: Floats = Signals(contiguous(self.modes), self.sfreq).run({"op": "centres"}, ["centre_hz"])["centre_hz"]
        return centres.reshape(shape)

    def __repr__(self) -> str:
        return f"<Modes {self.modes.shape}: {', '.join(self.names)}>"


def decompose(
    x: SignalsLike,
    method: str,
    sfreq: float | None = None,
    *,
    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **options: object,
) -> Modes:
    """Split signals into modes and a residue, by any method.

    Parameters
    ----------
    x : array_like of shape (..., sample), Raw, Epochs, Recording or path
        The signals. Each is split by itself, except that MVMD and MEMD take the axis before time together.
    method : str
        A name of ``catalogue()["methods"]``. Options may follow after colons: ``"vmd:modes=6"``.
    sfreq : float, optional
        The sampling rate in Hz. `Modes.centre_hz` and the fixed bands of the EWT need it.
    picks : list of str or int, optional
        The channels to use. By default all of an array, and the good EEG channels of anything else.
    seed : int, default 0
        Fixes the noise of the methods that add any.
    threads : int, optional
        The most threads to use; all cores by default. It does not change the result.
    **options
        The method's options, as its own function documents them.

    Returns
    -------
    Modes

    Raises
    ------
    InputError
        If the signals are empty, too large, complex or not finite.
    OptionError
        If the method or an option is unknown, or a value is out of range.

    Examples
    --------
    >>> found = ictus.decompose(x, "vmd", sfreq=256, modes=4)
    >>> np.allclose(found.modes.sum(axis=-2) + found.residue, x)
    True
    """
    signals = as_signals(x, sfreq, picks)
    request: dict[str, object] = {"op": "decompose", "method": method, "options": options}
    request.update(seed=seed, threads=threads)
    return Modes(signals, signals.run(request, _ARRAYS))
