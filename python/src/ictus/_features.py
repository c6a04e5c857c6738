"""Computes tables of features."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arguments import PathLike, Picks
from ._jobs import Floats
from ._signals import Signals, SignalsLike, as_signals

if TYPE_CHECKING:
    import pandas

FeatureNames = str | Sequence[str | Mapping[str, object]]
RecipeLike = PathLike | Mapping[str, object]


@dataclass(frozen=True, eq=False, repr=False)
class FeatureTable:
    """Features by epoch.

    Attributes
    ----------
    values : ndarray of shape (epoch, feature)
        NaN where a feature is not defined. Input of more than three dimensions keeps its further leading axes.
    columns : list of str
        The name of each feature: ``[channel_][mode_]feature``.
    """

    values: Floats
    columns: list[str]

    def to_pandas(self) -> pandas.DataFrame:
        """Make a data frame with a row for each epoch.

        Returns
        -------
        pandas.DataFrame
        """
        import pandas

        leading = self.values.shape[:-1]
        index = pandas.MultiIndex.from_product(map(range, leading)) if len(leading) > 1 else None
        return pandas.DataFrame(self.values.reshape(-1, len(self.columns)), index=index, columns=self.columns)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Floats:
        return np.array(self.values, dtype=dtype) if copy else np.asarray(self.values, dtype=dtype)

    def __repr__(self) -> str:
        more = ", …" if len(self.columns) > 4 else ""
        return f"<FeatureTable {self.values.shape}: {', '.join(self.columns[:4])}{more}>"


def features(
    x: SignalsLike,
    features: FeatureNames | None = None,
    *,
    method: str | None = None,
    recipe: RecipeLike | None = None,
    sfreq: float | None = None,
    channels: Sequence[str] | None = None,
    unit: str | None = None,
    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **options: object,
) -> FeatureTable:
    """Compute features of epochs, or of their modes.

    Parameters
    ----------
    x : array_like, Epochs, Raw, Recording or path
        An array has the shape (sample,), (epoch, sample) or (epoch, channel, sample). Each channel gets columns of its
        own. A Raw, a recording, and an array of shape (channel, sample) with its `channels`, are one epoch.
    features : list of str or dict, optional
        Names of ``catalogue()["features"]``, with any options: ``"band_power:low=8:high=13"`` or
        ``{"name": "band_power", "low": 8, "high": 13}``. They replace those of the recipe.
    method : str, optional
        The decomposition whose modes are measured, or ``"none"`` for the signal itself. A method that sifts gives five
        modes unless ``modes`` is set.
    recipe : str, path or dict, optional
        A built-in recipe, a recipe file or its contents. Without this and `features`, it is ``"default"``.
    sfreq : float, optional
        The sampling rate of an array in Hz. Features in Hz and recipes that resample need it.
    channels : list of str, optional
        The names of an array's channels.
    unit : {"V", "mV", "uV", "nV"}, optional
        The unit of an array, which is then converted to µV.
    picks : list of str or int, optional
        The channels to use. By default all of an array, and the good EEG channels of anything else.
    seed : int, default 0
        Fixes the noise of the methods that add any.
    threads : int, optional
        The most threads to use; all cores by default. It does not change the result.
    **options
        Options of the decomposition, such as ``modes=4``.

    Returns
    -------
    FeatureTable

    Raises
    ------
    InputError
        If the signals cannot be used, or a rate is needed and not given.
    OptionError
        If a name is unknown, or a value is out of range.

    Examples
    --------
    >>> ictus.features(epochs, ["std", "sample_entropy"], method="ewt", sfreq=256).columns[:2]
    ['delta_std', 'delta_sample_entropy']
    """
    signals = as_signals(x, sfreq, picks, channels, unit).as_epochs()
    return compute(signals, {**recipe_keys(recipe, features, method, options), "seed": seed, "threads": threads})


def recipe_keys(
    recipe: RecipeLike | None, names: FeatureNames | None, method: str | None, options: Mapping[str, object] | None
) -> dict[str, object]:
    listed = names.split(",") if isinstance(names, str) else names
    return {"recipe": recipe, "features": listed, "method": method, "options": options}


def compute(epochs: Signals, keys: Mapping[str, object], quiet: bool = False) -> FeatureTable:
    answer = epochs.run({"op": "features", **keys}, ["values"], quiet)
    return FeatureTable(answer["values"].reshape(*epochs.samples.shape[:-2], -1), answer["columns"])
