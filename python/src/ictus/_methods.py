"""A typed function for each decomposition. tools/write_methods.py writes this file; do not edit it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NoReturn

from ._arguments import Picks
from ._decomposition import Modes, decompose
from ._signals import SignalsLike

__all__ = [
    "ceemdan",
    "dwt",
    "eemd",
    "emd",
    "ewt",
    "iceemdan",
    "memd",
    "mvmd",
    "tqwt",
    "vmd",
    "wpd",
]


def emd(
    x: SignalsLike,
    sfreq: float | None = None,
    *,
    modes: int | None = None,
    sifts: int | None = None,
    stop: Literal["snumber", "sd"] = "snumber",
    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Modes:
    """Empirical mode decomposition: sifts out one oscillation after another, fastest first.

    Parameters
    ----------
    x : array_like of shape (..., sample), Raw, Epochs, Recording or path
        The signals, each split by itself.
    sfreq : float, optional
        The sampling rate in Hz.
    modes : int, optional
        The number of modes; as many as the signal holds if left out.
    sifts : int, optional
        Sift each mode exactly this often, instead of by a stopping rule.
    stop : {"snumber", "sd"}, default "snumber"
        When sifting stops: snumber (counts of extrema and zero crossings settle) or sd (small relative change).
    picks, seed, threads : optional
        As for `decompose`.

    Returns
    -------
    Modes
    """
    return decompose(
        x,
        "emd",
        sfreq,
        modes=modes,
        sifts=sifts,
        stop=stop,
        picks=picks,
        seed=seed,
        threads=threads,
        **unknown,
    )


def eemd(
    x: SignalsLike,
    sfreq: float | None = None,
    *,
    trials: int = 100,
    noise: float = 0.2,
    modes: int | None = None,
    sifts: int | None = None,
    stop: Literal["snumber", "sd"] = "snumber",
    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Modes:
    """Ensemble EMD: the mean of the EMDs of many noisy copies of the signal.

    Parameters
    ----------
    x : array_like of shape (..., sample), Raw, Epochs, Recording or path
        The signals, each split by itself.
    sfreq : float, optional
        The sampling rate in Hz.
    trials : int, default 100
        The number of noisy copies to average.
    noise : float, default 0.2
        The strength of the added noise, in standard deviations of the signal.
    modes : int, optional
        The number of modes; as many as the signal holds if left out.
    sifts : int, optional
        Sift each mode exactly this often, instead of by a stopping rule.
    stop : {"snumber", "sd"}, default "snumber"
        When sifting stops: snumber (counts of extrema and zero crossings settle) or sd (small relative change).
    picks, seed, threads : optional
        As for `decompose`.

    Returns
    -------
    Modes
    """
    return decompose(
        x,
        "eemd",
        sfreq,
        trials=trials,
        noise=noise,
        modes=modes,
        sifts=sifts,
        stop=stop,
        picks=picks,
        seed=seed,
        threads=threads,
        **unknown,
    )


def ceemdan(
    x: SignalsLike,
    sfreq: float | None = None,
    *,
    trials: int = 100,
    noise: float = 0.2,
    modes: int | None = None,
    sifts: int | None = None,
    stop: Literal["snumber", "sd"] = "snumber",
    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Modes:
    """Complete ensemble EMD with adaptive noise: averages noisy copies one mode at a time.

    Parameters
    ----------
    x : array_like of shape (..., sample), Raw, Epochs, Recording or path
        The signals, each split by itself.
    sfreq : float, optional
        The sampling rate in Hz.
    trials : int, default 100
        The number of noisy copies to average.
    noise : float, default 0.2
        The strength of the added noise, in standard deviations of the signal.
    modes : int, optional
        The number of modes; as many as the signal holds if left out.
    sifts : int, optional
        Sift each mode exactly this often, instead of by a stopping rule.
    stop : {"snumber", "sd"}, default "snumber"
        When sifting stops: snumber (counts of extrema and zero crossings settle) or sd (small relative change).
    picks, seed, threads : optional
        As for `decompose`.

    Returns
    -------
    Modes
    """
    return decompose(
        x,
        "ceemdan",
        sfreq,
        trials=trials,
        noise=noise,
        modes=modes,
        sifts=sifts,
        stop=stop,
        picks=picks,
        seed=seed,
        threads=threads,
        **unknown,
    )


def ewt(
    x: SignalsLike,
    sfreq: float | None = None,
    *,
    bands: Sequence[float] | Literal["auto"] | None = None,
    modes: int | None = None,
    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Modes:
    """Empirical wavelet transform: the EEG rhythms, bands between given cuts, or bands around the largest spectral
    peaks.

    Parameters
    ----------
    x : array_like of shape (..., sample), Raw, Epochs, Recording or path
        The signals, each split by itself.
    sfreq : float, optional
        The sampling rate in Hz.
    bands : list of float or {"auto"}, optional
        The upper edge of each band in Hz (4,8,16,30,60 if left out), or auto to cut between the largest spectral peaks.
    modes : int, optional
        The number of bands, if "bands" is auto.
    picks, seed, threads : optional
        As for `decompose`.

    Returns
    -------
    Modes
    """
    return decompose(
        x,
        "ewt",
        sfreq,
        bands=bands,
        modes=modes,
        picks=picks,
        seed=seed,
        threads=threads,
        **unknown,
    )


def vmd(
    x: SignalsLike,
    sfreq: float | None = None,
    *,
    modes: int = 4,
    alpha: float = 2000,
    tau: float = 0,
    iterations: int = 500,
    tolerance: float = 1e-10,
    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Modes:
    """Variational mode decomposition: narrow bands around centre frequencies that it finds, lowest first.

    Parameters
    ----------
    x : array_like of shape (..., sample), Raw, Epochs, Recording or path
        The signals, each split by itself.
    sfreq : float, optional
        The sampling rate in Hz.
    modes : int, default 4
        The number of modes.
    alpha : float, default 2000
        The penalty on bandwidth: the larger, the narrower the modes.
    tau : float, default 0
        The step that drives the residue to zero; 0 leaves noise in the residue.
    iterations : int, default 500
        The most iterations.
    tolerance : float, default 1e-10
        Stop once an iteration changes the modes by this share of the energy.
    picks, seed, threads : optional
        As for `decompose`.

    Returns
    -------
    Modes
    """
    return decompose(
        x,
        "vmd",
        sfreq,
        modes=modes,
        alpha=alpha,
        tau=tau,
        iterations=iterations,
        tolerance=tolerance,
        picks=picks,
        seed=seed,
        threads=threads,
        **unknown,
    )


def dwt(
    x: SignalsLike,
    sfreq: float | None = None,
    *,
    wavelet: str = "db4",
    levels: int = 4,
    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Modes:
    """Discrete wavelet transform: details an octave apart, fastest first.

    Parameters
    ----------
    x : array_like of shape (..., sample), Raw, Epochs, Recording or path
        The signals, each split by itself.
    sfreq : float, optional
        The sampling rate in Hz.
    wavelet : str, default "db4"
        haar, db1 to db38, sym2 to sym20 or coif1 to coif17.
    levels : int, default 4
        The number of levels, and so of modes.
    picks, seed, threads : optional
        As for `decompose`.

    Returns
    -------
    Modes
    """
    return decompose(
        x,
        "dwt",
        sfreq,
        wavelet=wavelet,
        levels=levels,
        picks=picks,
        seed=seed,
        threads=threads,
        **unknown,
    )


def iceemdan(
    x: SignalsLike,
    sfreq: float | None = None,
    *,
    trials: int = 100,
    noise: float = 0.2,
    modes: int | None = None,
    sifts: int | None = None,
    stop: Literal["snumber", "sd"] = "snumber",
    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Modes:
    """Improved CEEMDAN: averages the local means of noisy copies, one mode at a time.

    Parameters
    ----------
    x : array_like of shape (..., sample), Raw, Epochs, Recording or path
        The signals, each split by itself.
    sfreq : float, optional
        The sampling rate in Hz.
    trials : int, default 100
        The number of noisy copies to average.
    noise : float, default 0.2
        The strength of the added noise, in standard deviations of the signal.
    modes : int, optional
        The number of modes; as many as the signal holds if left out.
    sifts : int, optional
        Sift each mode exactly this often, instead of by a stopping rule.
    stop : {"snumber", "sd"}, default "snumber"
        When sifting stops: snumber (counts of extrema and zero crossings settle) or sd (small relative change).
    picks, seed, threads : optional
        As for `decompose`.

    Returns
    -------
    Modes
    """
    return decompose(
        x,
        "iceemdan",
        sfreq,
        trials=trials,
        noise=noise,
        modes=modes,
        sifts=sifts,
        stop=stop,
        picks=picks,
        seed=seed,
        threads=threads,
        **unknown,
    )


def tqwt(
    x: SignalsLike,
    sfreq: float | None = None,
    *,
    q: float = 1,
    redundancy: float = 3,
    levels: int = 8,
    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Modes:
    """Tunable-Q wavelet transform: sub-bands of one chosen Q-factor, fastest first.

    Parameters
    ----------
    x : array_like of shape (..., sample), Raw, Epochs, Recording or path
        The signals, each split by itself.
    sfreq : float, optional
        The sampling rate in Hz.
    q : float, default 1
        The Q-factor: the higher, the narrower the sub-bands.
    redundancy : float, default 3
        The oversampling rate: the higher, the more the sub-bands overlap.
    levels : int, default 8
        The number of levels, and so of modes.
    picks, seed, threads : optional
        As for `decompose`.

    Returns
    -------
    Modes
    """
    return decompose(
        x,
        "tqwt",
        sfreq,
        q=q,
        redundancy=redundancy,
        levels=levels,
        picks=picks,
        seed=seed,
        threads=threads,
        **unknown,
    )


def wpd(
    x: SignalsLike,
    sfreq: float | None = None,
    *,
    wavelet: str = "db4",
    levels: int = 4,
    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Modes:
    """Wavelet packet decomposition: bands of equal width, lowest first.

    Parameters
    ----------
    x : array_like of shape (..., sample), Raw, Epochs, Recording or path
        The signals, each split by itself.
    sfreq : float, optional
        The sampling rate in Hz.
    wavelet : str, default "db4"
        haar, db1 to db38, sym2 to sym20 or coif1 to coif17.
    levels : int, default 4
        The number of levels; each doubles the modes.
    picks, seed, threads : optional
        As for `decompose`.

    Returns
    -------
    Modes
    """
    return decompose(
        x,
        "wpd",
        sfreq,
        wavelet=wavelet,
        levels=levels,
        picks=picks,
        seed=seed,
        threads=threads,
        **unknown,
    )


def mvmd(
    x: SignalsLike,
    sfreq: float | None = None,
    *,
    modes: int = 4,
    alpha: float = 2000,
    tau: float = 0,
    iterations: int = 500,
    tolerance: float = 1e-10,
    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Modes:
    """Multivariate VMD: narrow bands around centre frequencies that all channels share.

    Parameters
    ----------
    x : array_like of shape (..., channel, sample), Raw, Epochs, Recording or path
        The channels, which are split together.
    sfreq : float, optional
        The sampling rate in Hz.
    modes : int, default 4
        The number of modes.
    alpha : float, default 2000
        The penalty on bandwidth: the larger, the narrower the modes.
    tau : float, default 0
        The step that drives the residue to zero; 0 leaves noise in the residue.
    iterations : int, default 500
        The most iterations.
    tolerance : float, default 1e-10
        Stop once an iteration changes the modes by this share of the energy.
    picks, seed, threads : optional
        As for `decompose`.

    Returns
    -------
    Modes
    """
    return decompose(
        x,
        "mvmd",
        sfreq,
        modes=modes,
        alpha=alpha,
        tau=tau,
        iterations=iterations,
        tolerance=tolerance,
        picks=picks,
        seed=seed,
        threads=threads,
        **unknown,
    )


def memd(
    x: SignalsLike,
    sfreq: float | None = None,
    *,
    modes: int | None = None,
    sifts: int | None = None,
    directions: int = 64,
    noise_channels: int = 0,
    noise: float = 0.2,
    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Modes:
    """Multivariate EMD: sifts all channels together, so that their modes line up.

    Parameters
    ----------
    x : array_like of shape (..., channel, sample), Raw, Epochs, Recording or path
        The channels, which are split together.
    sfreq : float, optional
        The sampling rate in Hz.
    modes : int, optional
        The number of modes; as many as the signal holds if left out.
    sifts : int, optional
        Sift each mode exactly this often, instead of by a stopping rule.
    directions : int, default 64
        The number of directions in which envelopes are found.
    noise_channels : int, default 0
        The number of channels of white noise to sift along.
    noise : float, default 0.2
        The strength of the noise channels, in standard deviations of the signal.
    picks, seed, threads : optional
        As for `decompose`.

    Returns
    -------
    Modes
    """
    return decompose(
        x,
        "memd",
        sfreq,
        modes=modes,
        sifts=sifts,
        directions=directions,
        noise_channels=noise_channels,
        noise=noise,
        picks=picks,
        seed=seed,
        threads=threads,
        **unknown,
    )
