"""The improved CEEMDAN by PyEMD. Rows: the signal, then each trial's noise. Arguments: modes, sifts, noise.

Reports the first mode.
"""

from unittest import mock

import harness

modes, sifts, strength = int(harness.arguments[0]), int(harness.arguments[1]), float(harness.arguments[2])
signal, noises = harness.rows()[0], harness.rows()[1:]
ceemdan = harness.need("PyEMD").CEEMDAN(len(noises), strength, parallel=False, beta_progress=False, FIXE=sifts)

# Left to itself, PyEMD takes every mode out of the noise, and so does more work than Ictus.
with (
    mock.patch.object(ceemdan, "generate_noise", return_value=noises),
    mock.patch.object(ceemdan, "_decompose_noise", lambda: [ceemdan.emd(noise, max_imf=modes) for noise in noises]),
):
    seconds, found = harness.best(lambda: ceemdan(signal, max_imf=modes), least_runs=2)
harness.report(harness.named("PyEMD", "EMD-signal"), seconds, found[0])
