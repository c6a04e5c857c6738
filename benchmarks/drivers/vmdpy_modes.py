"""VMD by vmdpy, which does 499 iterations when the tolerance is 0. Arguments: modes, alpha."""

import harness

modes, alpha = int(harness.arguments[0]), float(harness.arguments[1])
vmd = harness.need("vmdpy").VMD


def lowest_first(result):
    found, _, centres = result
    return found[centres[-1].argsort()].ravel()


harness.race_each(harness.named("vmdpy", "vmdpy"), lambda signal: vmd(signal, alpha, 0, modes, False, 1, 0), lowest_first)
