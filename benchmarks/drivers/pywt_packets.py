"""Wavelet packets by PyWavelets, each leaf rebuilt alone, lowest first. Arguments: wavelet, levels.

It calls dwt and idwt itself, which is faster than WaveletPacket.
"""

from typing import Any

import harness

pywt = harness.need("pywt")
wavelet, levels = pywt.Wavelet(harness.arguments[0]), int(harness.arguments[1])


def packets(values: Any, depth: int = levels) -> list[Any]:
    if depth == 0:
        return [values]
    approximation, details = pywt.dwt(values, wavelet)
    lower = [pywt.idwt(leaf, None, wavelet)[: len(values)] for leaf in packets(approximation, depth - 1)]
    upper = [pywt.idwt(None, leaf, wavelet)[: len(values)] for leaf in packets(details, depth - 1)]
    return lower + upper[::-1]


harness.race_each(harness.named("PyWavelets", "PyWavelets"), packets)
