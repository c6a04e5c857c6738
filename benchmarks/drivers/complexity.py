"""A feature by the Python package that has it. Argument: its name in Ictus."""

from collections.abc import Callable
from typing import Any

import harness

np = harness.np
name = harness.arguments[0]
peers: dict[str, tuple[str, str, Callable[[Any, Any], Any]]] = {
    "fuzzy_entropy": ("EntropyHub", "EntropyHub", lambda hub, x: hub.FuzzEn(x / x.std(), m=2)[0][-1]),
    "dispersion_entropy": ("EntropyHub", "EntropyHub", lambda hub, x: hub.DispEn(x, c=6, Norm=True)[0]),
    "svd_entropy": ("AntroPy", "antropy", lambda antropy, x: antropy.svd_entropy(x, normalize=True)),
    "kraskov_entropy": ("entropy_estimators", "entropy_estimators.continuous", lambda knn, x: knn.get_h(x, k=4)),
    "lempel_ziv": ("AntroPy", "antropy", lambda antropy, x: antropy.lziv_complexity(x > np.median(x), normalize=True)),
    "dfa": ("AntroPy", "antropy", lambda antropy, x: antropy.detrended_fluctuation(x)),
}
title, module_name, measure = peers[name]
module = harness.need(module_name)
harness.race_each(harness.named(title, title), lambda signal: measure(module, signal))
