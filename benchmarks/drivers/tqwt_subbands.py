"""TQWT by tqwt_tools, each high-pass sub-band rebuilt alone. Arguments: q, redundancy, levels."""

from typing import Any

import harness

tools = harness.need("tqwt_tools")
q, redundancy, levels = float(harness.arguments[0]), float(harness.arguments[1]), int(harness.arguments[2])


def subbands(signal: Any) -> list[Any]:
    bands = tools.tqwt(signal, q, redundancy, levels)
    zeros = [0 * band for band in bands]

    # The levels below a sub-band add nothing to it, so the inverse starts at its own.
    def rebuild(level: int) -> Any:
        low_length = 2 * round((1 - 2 / (q + 1) / redundancy) ** (level + 1) * len(signal) / 2)
        alone = [*zeros[:level], bands[level], harness.np.zeros(low_length)]
        return tools.itqwt(alone, q, redundancy, len(signal)).real

    return [rebuild(level) for level in range(levels)]


harness.race_each("tqwt_tools", subbands)
