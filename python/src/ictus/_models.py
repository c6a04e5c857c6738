"""Loads what ``ictus train`` wrote."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _arguments, _jobs
from ._arguments import PathLike, Picks
from ._errors import InputError
from ._features import FeatureTable
from ._jobs import Floats
from ._signals import SignalsLike, as_signals


class Detector:
    """A trained detector of seizures, for the `model` of `detect` and `LiveDetection`. `load_model` makes one.

    Attributes
    ----------
    threshold : float
        The score from which a moment counts as seizure, unless another is asked for.
    """

    def __init__(self, resource: _jobs.Resource, answer: Mapping[str, Any]) -> None:
        self._resource = resource
        self.threshold = float(answer["threshold"])

    def __repr__(self) -> str:
        return f"<Detector: threshold {self.threshold:.3g}>"


class Model:
    """A trained recipe, which labels epochs. `load_model` makes one. It can be pickled and shared among threads.

    Attributes
    ----------
    classes : list of str
        The labels that it gives.
    columns : list of str
        The features that it was trained on.
    sfreq : float or None
        The rate of its training data in Hz, to which epochs are resampled.
    """

    def __init__(self, resource: _jobs.Resource, answer: Mapping[str, Any]) -> None:
        self._resource = resource
        self.classes: list[str] = answer["classes"]
        self.columns: list[str] = answer["columns"]
        self.sfreq = None if answer["sfreq"] is None else float(answer["sfreq"])

    def predict(
        self,
        x: SignalsLike,
        sfreq: float | None = None,
        *,
        channels: Sequence[str] | None = None,
        unit: str | None = None,
        picks: Picks | None = None,
        threads: int | None = None,
    ) -> NDArray[np.str_]:
        """Label epochs.

        Parameters
        ----------
        x : array_like, Epochs, Raw, Recording, path, FeatureTable or DataFrame
            Epochs as for `features`, or a table that has the model's `columns`.
        sfreq, channels, unit, picks, threads
            As for `features`.

        Returns
        -------
        ndarray of shape (epoch,)
            The most probable class of each epoch.
        """
        labels, _ = self._classify(x, sfreq, channels, unit, picks, threads)
        return labels

    def predict_proba(
        self,
        x: SignalsLike,
        sfreq: float | None = None,
        *,
        channels: Sequence[str] | None = None,
        unit: str | None = None,
        picks: Picks | None = None,
        threads: int | None = None,
    ) -> Floats:
        """Give the probability of each class. The parameters are those of `predict`.

        Returns
        -------
        ndarray of shape (epoch, class)
            In the order of `classes`.
        """
        _, probabilities = self._classify(x, sfreq, channels, unit, picks, threads)
        return probabilities

    def _classify(
        self,
        x: SignalsLike,
        sfreq: float | None,
        channels: Sequence[str] | None,
        unit: str | None,
        picks: Picks | None,
        threads: int | None,
    ) -> tuple[NDArray[np.str_], Floats]:
        request: dict[str, object] = {"op": "classify", "model": self._resource.job(), "threads": threads}
        arrays = ["labels", "probabilities"]
        if (table := self._as_table(x)) is not None:
            leading = table.values.shape[:-1]
            rows = table.values.reshape(-1, len(table.columns))
            answer = _jobs.run({**request, "columns": table.columns, "shape": rows.shape}, rows, arrays=arrays)
        else:
            epochs = as_signals(x, sfreq, picks, channels, unit).as_epochs()
            leading = epochs.samples.shape[:-2]
            answer = epochs.run(request, arrays)

        labels = np.array(self.classes)[answer["labels"].astype(np.intp)]
        return labels.reshape(leading), answer["probabilities"].reshape(*leading, -1)

    def _as_table(self, x: Any) -> FeatureTable | None:
        """A data frame is a table if it has a column of the model, and otherwise holds epochs."""
        if isinstance(x, FeatureTable):
            columns = list(x.columns)
            values = x.values
        else:
            wanted = set(self.columns)
            columns = [column for column in getattr(x, "columns", ()) if column in wanted]
            if not columns:
                return None
            values = x[columns]

        rows = _arguments.contiguous(_arguments.real_array(values))
        if rows.size == 0 or rows.shape[-1] != len(columns):
            raise InputError(f"The table has {len(columns)} columns, but values of the shape {rows.shape}.")
        return FeatureTable(rows, columns)

    def __repr__(self) -> str:
        return f"<Model: {', '.join(self.classes)} from {len(self.columns)} features>"


def load_model(path: PathLike) -> Model | Detector:
    """Load a model that ``ictus train`` wrote. The file holds numbers and names, and nothing that executes.

    Parameters
    ----------
    path : str or path
        The file, or a name of ``catalogue()["detectors"]``.

    Returns
    -------
    Model or Detector
        Whichever the file holds.

    Raises
    ------
    InputError
        If the file is missing, damaged, or of a later release.

    Examples
    --------
    >>> ictus.load_model("model.json").predict(epochs, sfreq=256)
    array(['background', 'seizure'], dtype='<U10')
    """
    file = _arguments.absolute_path(path, "path")
    is_name = isinstance(path, str) and not Path(file).is_file() and not set(path) & set("./\\")
    request = {"op": "model", "name": path} if is_name else {"op": "model", "path": file}
    job = _jobs.Job()
    answer = _jobs.run(request, job=job)

    # A copy in another process must not depend on the file.
    resource = _jobs.Resource(request if is_name else {"op": "model", "text": answer["text"]}, job, "model")
    return Detector(resource, answer) if answer["kind"] == "detector" else Model(resource, answer)


def detector_job(model: Detector | PathLike | None) -> _jobs.Job | None:
    """The job that holds the detector; None for the built-in one."""
    if model is None:
        return None

    loaded = model if isinstance(model, Detector | Model) else load_model(model)
    if not isinstance(loaded, Detector):
        raise InputError("This model labels epochs, and is no detector. Use its predict.", "not-a-detector", "model")
    return loaded._resource.job()
