"""The errors and warnings of the package."""

from __future__ import annotations

import sys
import warnings
from types import FrameType


class _Diagnostic(Exception):
    def __init__(
        self, message: str, code: str = "invalid-value", option: str | None = None, path: str | None = None
    ) -> None:
        super().__init__(message)
        self.code = code
        self.option = option
        self.path = path


class InputError(_Diagnostic, ValueError):
    """Samples or a file that cannot be used.

    Attributes
    ----------
    code : str
        Its kind, such as ``"rate-unknown"``. Later releases keep the codes, but may change the wording.
    option : str or None
        The argument that would settle it.
    path : str or None
        The file or epoch that it is about.
    """


class OptionError(_Diagnostic, ValueError):
    """An argument that is out of range, or a name that nothing has. It has the attributes of `InputError`."""


class IctusWarning(_Diagnostic, UserWarning):
    """Something was assumed, repaired or left out. It has the attributes of `InputError`."""


def warn(warning: IctusWarning) -> None:
    """Issues a warning at the first line outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(warning, stacklevel=level)
