"""What the library offers."""

from __future__ import annotations

from typing import Any

from . import _jobs


def catalogue() -> dict[str, Any]:
    """List the decompositions, features, recipes and detectors.

    Returns
    -------
    dict
        ``"methods"`` and ``"features"`` map each name to its ``"summary"`` and its ``"options"``, each of which has
        ``"help"``, ``"kind"``, ``"choices"`` and ``"default"``. ``"recipes"`` and ``"detectors"`` list the built-in
        names, and ``"version"`` is that of the library.

    Examples
    --------
    >>> ictus.catalogue()["methods"]["vmd"]["options"]["alpha"]["default"]
    2000
    """
    answer = _jobs.run({"op": "catalogue"}, is_short=True)
    del answer["warnings"]
    return answer
