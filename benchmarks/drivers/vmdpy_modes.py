"""VMD by vmdpy, which does 499 iterations when the tolerance is 0. Arguments: modes, alpha."""

import importlib.util
import sys

import harness

# In a checkout of vmdpy the package imports itself by name and fails, so its one module is found in its place.
if package := importlib.util.find_spec("vmdpy"):
    sys.path[:0] = package.submodule_search_locations or []

modes, alpha = int(harness.arguments[0]), float(harness.arguments[1])
vmd = harness.need("vmdpy").VMD


def lowest_first(result):
    found, _, centres = result
    return found[centres[-1].argsort()].ravel()


harness.race_each(harness.named("vmdpy", "vmdpy"), lambda signal: vmd(signal, alpha, 0, modes, False, 1, 0), lowest_first)
