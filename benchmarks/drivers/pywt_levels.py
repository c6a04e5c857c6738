"""DWT by PyWavelets. Arguments: wavelet, levels, and "coefficients" or "modes"."""

import harness

pywt = harness.need("pywt")
wavelet, levels, wanted = pywt.Wavelet(harness.arguments[0]), int(harness.arguments[1]), harness.arguments[2]


def coefficients(signal):
    return pywt.wavedec(signal, wavelet, level=levels)


def modes(signal):
    """Each level's details rebuilt alone, fastest first, and what they leave."""
    _, *details = coefficients(signal)
    rebuilt = []
    for level in reversed(range(levels)):
        mode = pywt.idwt(None, details[level], wavelet)
        for finer in details[level + 1 :]:
            mode = pywt.idwt(mode[: len(finer)], None, wavelet)
        rebuilt.append(mode[: len(signal)])
    return [*rebuilt, signal - sum(rebuilt)]


harness.race_each(harness.named("PyWavelets", "PyWavelets"), modes if wanted == "modes" else coefficients, harness.np.concatenate)
