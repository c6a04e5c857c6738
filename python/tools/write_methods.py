"""Writes ictus/_methods.py from the library's catalogue. Run it with the package installed, after changing a method."""

import json
import textwrap
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import ictus

TARGET = Path(__file__).resolve().parents[1] / "src" / "ictus" / "_methods.py"

# For each kind of option, its annotation and its type in a docstring.
TYPES = {
    "whole_number": ("int", "int"),
    "number": ("float", "float"),
    "switch": ("bool", "bool"),
    "text": ("str", "str"),
    "choice": ("", ""),
    "number_list": ("Sequence[float]", "list of float"),
}

HEADER = '''"""A typed function for each decomposition. tools/write_methods.py writes this file; do not edit it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NoReturn

from ._arguments import Picks
from ._decomposition import Modes, decompose
from ._signals import SignalsLike

__all__ = [
{names}]
'''

# A misspelt option reaches the library, which names the nearest. Its annotation makes type checkers refuse it too.
FUNCTION = '''

def {name}(
    x: SignalsLike,
    sfreq: float | None = None,
    *,
{parameters}    picks: Picks | None = None,
    seed: int = 0,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Modes:
    """{summary}

    Parameters
    ----------
    x : array_like of shape {shape}, Raw, Epochs, Recording or path
        {signals}
    sfreq : float, optional
        The sampling rate in Hz.
{documentation}    picks, seed, threads : optional
        As for `decompose`.

    Returns
    -------
    Modes
    """
    return decompose(
        x,
        "{name}",
        sfreq,
{arguments}        picks=picks,
        seed=seed,
        threads=threads,
        **unknown,
    )
'''


def parameter(name: str, option: Mapping[str, Any]) -> str:
    choices = ", ".join(map(json.dumps, option["choices"]))
    types = [TYPES[option["kind"]][0], choices and f"Literal[{choices}]", "None" if option["default"] is None else ""]
    return f"    {name}: {' | '.join(filter(None, types))} = {literal(option['default'])},\n"


def documentation(name: str, option: Mapping[str, Any]) -> str:
    choices = ", ".join(map(json.dumps, option["choices"]))
    types = " or ".join(filter(None, [TYPES[option["kind"]][1], choices and f"{{{choices}}}"]))
    default = "optional" if option["default"] is None else f"default {literal(option['default'])}"
    text = textwrap.fill(option["help"].rstrip(".") + ".", 120, initial_indent=" " * 8, subsequent_indent=" " * 8)
    return f"    {name} : {types}, {default}\n{text}\n"


def literal(value: object) -> str:
    return json.dumps(value) if isinstance(value, str) else repr(value)


def function(name: str, method: Mapping[str, Any]) -> str:
    options = method["options"]
    together = method["multichannel"]
    return FUNCTION.format(
        name=name,
        summary=textwrap.fill(method["summary"], 120, initial_indent=" " * 7, subsequent_indent=" " * 4).lstrip(),
        shape="(..., channel, sample)" if together else "(..., sample)",
        signals="The channels, which are split together." if together else "The signals, each split by itself.",
        parameters="".join(parameter(key, option) for key, option in options.items()),
        documentation="".join(documentation(key, option) for key, option in options.items()),
        arguments="".join(f"        {key}={key},\n" for key in options),
    )


def source() -> str:
    methods = ictus.catalogue()["methods"]
    names = "".join(f'    "{name}",\n' for name in sorted(methods))
    return HEADER.format(names=names) + "".join(function(name, method) for name, method in methods.items())


if __name__ == "__main__":
    TARGET.write_text(source(), encoding="utf-8")
