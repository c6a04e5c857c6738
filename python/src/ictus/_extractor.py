"""The transformer for scikit-learn. Only this module imports scikit-learn."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _jobs
from ._arguments import Picks, check_size
from ._errors import InputError
from ._features import FeatureNames, RecipeLike, compute, recipe_keys
from ._jobs import Floats
from ._signals import Signals, SignalsLike, as_signals, is_mne

try:
    from sklearn.base import BaseEstimator, TransformerMixin
    from sklearn.utils import validation
except ImportError as missing:
    raise ImportError("FeatureExtractor needs scikit-learn. Install it, or use ictus.features.") from missing


class FeatureExtractor(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Turn epochs into features, as a step of a scikit-learn pipeline.

    It takes an array of shape (epoch, sample) or (epoch, channel, sample), or MNE's Epochs. Each row depends on its
    epoch alone, so nothing passes from test data to training data. An undefined feature is NaN.

    Parameters
    ----------
    recipe : str, path or dict, optional
        A built-in recipe, a recipe file or its contents. Without this and `features`, it is ``"default"``. Its scaling,
        selection and classifier are not used.
    features : list of str or dict, optional
        The features, as for `ictus.features`.
    method : str, optional
        The decomposition, with any options after colons: ``"vmd:modes=6"``.
    options : dict, optional
        Options of the decomposition, such as ``{"modes": 6}``.
    sfreq : float, optional
        The sampling rate of arrays in Hz.
    channels : list of str, optional
        The names of the channels of arrays.
    unit : {"V", "mV", "uV", "nV"}, optional
        The unit of arrays, which are then converted to µV.
    picks : list of str or int, optional
        The channels to use. By default all of an array, and the good EEG channels of Epochs.
    seed : int, default 0
        Fixes the noise of the methods that add any.
    threads : int, optional
        The most threads to use; all cores by default.

    Attributes
    ----------
    recipe_ : dict
        The recipe with every option, so that a fitted step needs no file.
    columns_ : list of str
        The names of the features.
    n_features_in_ : int
        The length of the input's second axis.

    Examples
    --------
    >>> step = ictus.FeatureExtractor(recipe="default", sfreq=256)
    >>> cross_val_score(make_pipeline(step, StandardScaler(), SVC()), epochs, labels)
    """

    __module__ = "ictus"

    def __init__(
        self,
        recipe: RecipeLike | None = None,
        *,
        features: FeatureNames | None = None,
        method: str | None = None,
        options: Mapping[str, object] | None = None,
        sfreq: float | None = None,
        channels: Sequence[str] | None = None,
        unit: str | None = None,
        picks: Picks | None = None,
        seed: int = 0,
        threads: int | None = None,
    ) -> None:
        self.recipe = recipe
        self.features = features
        self.method = method
        self.options = options
        self.sfreq = sfreq
        self.channels = channels
        self.unit = unit
        self.picks = picks
        self.seed = seed
        self.threads = threads

    def fit(self, X: SignalsLike, y: object = None) -> FeatureExtractor:
        """Check the options, and note the shape of the epochs and the names of the features.

        Parameters
        ----------
        X : array_like or Epochs
            The epochs.
        y : object
            Not used.

        Returns
        -------
        FeatureExtractor
            This step.
        """
        epochs = self._epochs(X, reset=True)
        keys = recipe_keys(self.recipe, self.features, self.method, self.options)
        recipe = json.loads(_jobs.run({"op": "recipe", **keys})["text"])
        first = replace(epochs, samples=epochs.samples[:1])
        self.columns_ = compute(first, self._keys(recipe), quiet=True).columns
        self.recipe_ = recipe
        self._layout = _layout_of(epochs)
        return self

    def transform(self, X: SignalsLike) -> Floats:
        """Compute the features.

        Parameters
        ----------
        X : array_like or Epochs
            Epochs with the channels, length and rate of those that were fitted.

        Returns
        -------
        ndarray of shape (epoch, feature)
        """
        validation.check_is_fitted(self, "recipe_")
        epochs = self._epochs(X, reset=False)
        for name, found in _layout_of(epochs).items():
            fitted = self._layout[name]
            if None not in (found, fitted) and found != fitted:
                raise InputError(f"X has the {name} {found}, but {fitted} was fitted.", "segments-differ")
        return compute(epochs, self._keys(self.recipe_)).values

    def get_feature_names_out(self, input_features: Sequence[str] | None = None) -> NDArray[np.object_]:
        """Name the columns that `transform` gives.

        Parameters
        ----------
        input_features : list of str, optional
            Only checked against the input that was fitted.

        Returns
        -------
        ndarray of str
            ``[channel_][mode_]feature`` for each column.
        """
        validation.check_is_fitted(self, "recipe_")
        if input_features is not None:
            if list(input_features) != list(getattr(self, "feature_names_in_", input_features)):
                raise InputError("input_features is not equal to feature_names_in_.")
            if len(input_features) != self.n_features_in_:
                raise InputError(f"input_features should have length equal to {self.n_features_in_}.")
        return np.array(self.columns_, dtype=object)

    def _keys(self, recipe: Mapping[str, object]) -> dict[str, object]:
        return {"recipe": recipe, "seed": self.seed, "threads": self.threads}

    def _epochs(self, X: SignalsLike, reset: bool) -> Signals:
        if not is_mne(X):
            array = self._checked_array(X, reset)
            with_channels = array[:, np.newaxis] if array.ndim == 2 else array
            return as_signals(with_channels, self.sfreq, self.picks, self.channels, self.unit)

        epochs = as_signals(X, self.sfreq, self.picks, self.channels, self.unit)
        if epochs.samples.ndim != 3:
            raise InputError("X must be epochs. Cut a Raw with mne.make_fixed_length_epochs.")
        if reset:
            self.n_features_in_ = epochs.samples.shape[1]
            self.__dict__.pop("feature_names_in_", None)
        return epochs

    def _checked_array(self, X: object, reset: bool) -> NDArray[Any]:
        """Scikit-learn's own checks, whose messages its users and its tests expect."""
        if isinstance(X, np.ndarray):
            check_size(X.size)

        array: NDArray[Any]
        try:
            # The function replaces the method in scikit-learn 1.6.
            if hasattr(validation, "validate_data"):
                array = validation.validate_data(self, X, reset=reset, allow_nd=True)
            else:
                array = self._validate_data(X, reset=reset, allow_nd=True)
        except ValueError as error:
            raise InputError(str(error)) from None

        if array.ndim > 3:
            raise InputError(f"X must be (epoch, sample) or (epoch, channel, sample), but has the shape {array.shape}.")
        return array

    # Scikit-learn asks for tags by the first method from 1.6 on, and by the second before.
    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.three_d_array = True
        return tags

    def _more_tags(self) -> dict[str, object]:
        return {"X_types": ["2darray", "3darray"]}


def _layout_of(epochs: Signals) -> dict[str, object]:
    """What must stay the same for the columns to mean the same."""
    return {"epoch shape": epochs.samples.shape[1:], "channels": epochs.channels, "sfreq": epochs.sfreq}
