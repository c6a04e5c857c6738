"""Decompositions, features and seizure detection for EEG, beside MNE and scikit-learn.

Every number is computed by the C# library Ictus, in this process and on all cores. Time is the last axis of an array,
and the axes before it are a batch. Times are seconds from the first sample. Voltages from files and from MNE come in
µV. Ictus is research software, not a medical device.

Examples
--------
>>> modes = ictus.vmd(x, sfreq=256, modes=4)
>>> table = ictus.features(epochs, ["std", "sample_entropy"], method="ewt", sfreq=256)
>>> raw.set_annotations(ictus.detect(raw).to_mne())
"""

from typing import TYPE_CHECKING

from . import _methods
from ._catalogue import catalogue
from ._decomposition import Modes, decompose
from ._detection import Detections, Event, Unreadable, detect
from ._errors import IctusWarning, InputError, OptionError
from ._features import FeatureTable, features
from ._live import LiveDetection
from ._methods import *  # noqa: F403
from ._models import Detector, Model, load_model
from ._recording import Annotation, Recording, read
from ._scoring import Counts, Scores, score

# FeatureExtractor is not listed, because importing it imports scikit-learn.
__all__ = [
    "Annotation",
    "Counts",
    "Detections",
    "Detector",
    "Event",
    "FeatureTable",
    "IctusWarning",
    "InputError",
    "LiveDetection",
    "Model",
    "Modes",
    "OptionError",
    "Recording",
    "Scores",
    "Unreadable",
    "catalogue",
    "decompose",
    "detect",
    "features",
    "load_model",
    "read",
    "score",
]
__all__ += _methods.__all__

if TYPE_CHECKING:
    from ._extractor import FeatureExtractor as FeatureExtractor

    __version__: str
else:

    def __getattr__(name: str) -> object:
        if name == "FeatureExtractor":
            from ._extractor import FeatureExtractor

            return FeatureExtractor
        if name == "__version__":
            return catalogue()["version"]
        raise AttributeError(f"module 'ictus' has no attribute {name!r}")

    def __dir__() -> list[str]:
        from importlib.util import find_spec

        optional = ["FeatureExtractor"] if find_spec("sklearn") else []
        return sorted([*globals(), *optional, "__version__"])


# Pickles and tracebacks then use the public names, which stay when modules move.
for _name in __all__:
    globals()[_name].__module__ = __name__
