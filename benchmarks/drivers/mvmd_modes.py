"""MVMD of the rows by Dmocrito's mvmd, which does 500 iterations when the tolerance is 0. Arguments: modes, alpha."""

from typing import Any
from unittest import mock

import harness

modes, alpha = int(harness.arguments[0]), float(harness.arguments[1])
mvmd = harness.need("mvmd.mvmd").mvmd
linspace = harness.np.linspace


def starting_centres(start: float, stop: float, count: int) -> Any:
    """The peer spreads the centres up to the Nyquist frequency. The inventors' program stops a step short."""
    return linspace(start, stop, count, endpoint=count != modes)


channels = harness.rows()
with mock.patch.object(harness.np, "linspace", starting_centres):
    seconds, found = harness.best(lambda: mvmd(channels, modes, alpha, init=1, tolerance=0, tau=0))
harness.report("mvmd (Dmocrito)", seconds, found[0].swapaxes(0, 1))
