"""Work through the package ictus. Arguments: the name of a function below, and then its own."""

import json
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import harness

ictus = harness.need("ictus")

START = """
import time, numpy
begun = time.perf_counter()
import ictus
imported = time.perf_counter()
ictus.emd(numpy.sin(numpy.arange(256)))
print(imported - begun, time.perf_counter() - imported)
"""


def race(work: Callable[[Any], Any], values: Callable[[Any], Any]) -> None:
    rows = harness.rows()
    signals = rows[0] if len(rows) == 1 else rows
    seconds, result = harness.best(lambda: work(signals), budget_seconds=0.3)
    harness.report("ictus", seconds, values(result))


def decompose(rate: str, method: str, options: str) -> None:
    function = getattr(ictus, method)
    keywords = {"sfreq": float(rate), **json.loads(options)}
    race(lambda x: function(x, **keywords), lambda modes: modes.residue)


def features(rate: str, names: str) -> None:
    race(lambda x: ictus.features(x, names, sfreq=float(rate)), lambda table: table.values)


def recipe(rate: str, name: str) -> None:
    race(lambda x: ictus.features(x, recipe=name, sfreq=float(rate)), lambda table: table.values)


def detect(rate: str, labels: str) -> None:
    race(lambda x: ictus.detect(x, float(rate), channels=labels.split(","), unit="uV"), lambda found: found.scores)


def start() -> None:
    """Reports the fastest import in a fresh process, and the fastest first call."""
    runs = [subprocess.check_output([sys.executable, "-c", START]).split() for _ in range(5)]
    importing, calling = harness.np.array(runs, dtype=float).min(axis=0)
    level = harness.need("ictus._library").library_path().parent.name
    harness.report(f"the library for {level}", importing, [calling])


def raw(path: str) -> None:
    """Reports the memory after MNE has opened the file and read a second, and the peak during the search."""
    if sys.platform != "linux":
        print("Peak memory is measured only on Linux.")
        sys.exit(77)

    recording = harness.need("mne").io.read_raw(path, preload=False, verbose="error")
    _ = recording[:, : int(recording.info["sfreq"])]

    # This resets the peak. That of opening the file would hide a part of the search's.
    Path("/proc/self/clear_refs").write_text("5")
    before = peak_bytes()
    begun = time.perf_counter()
    found = ictus.detect(recording)
    harness.report("ictus", time.perf_counter() - begun, [before, peak_bytes(), len(found.events)])


def peak_bytes() -> int:
    return 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])


globals()[harness.arguments[0]](*harness.arguments[1:])
