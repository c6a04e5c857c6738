"""What the drivers share: taking rows from the benchmark program, timing a peer, and handing back its results."""

import importlib
import importlib.metadata
import json
import sys
import time
from pathlib import Path

PEER_MISSING = 77

_folder, _row_count, *arguments = sys.argv[1:]


def need(module):
    """Imports a module, or has the benchmark skipped."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        print(f"{sys.executable} cannot import {module} ({error}).")
        sys.exit(PEER_MISSING)


def named(title, distribution):
    """The title with the installed version, where there is one."""
    try:
        return f"{title} {importlib.metadata.version(distribution)}"
    except importlib.metadata.PackageNotFoundError:
        return title


np = need("numpy")


def rows():
    return np.fromfile(Path(_folder, "rows")).reshape(int(_row_count), -1)


def best(work, budget_seconds=1.0, least_runs=3):
    """The seconds of the fastest run, and the result of the last."""
    times, begun = [], time.perf_counter()
    while len(times) < least_runs or time.perf_counter() - begun < budget_seconds:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def report(peer, seconds, values):
    np.asarray(values, dtype=float).tofile(Path(_folder, "values"))
    Path(_folder, "report").write_text(json.dumps({"peer": peer, "seconds": seconds}), encoding="utf-8")


def race_each(peer, work, flatten=np.ravel):
    """Reports the seconds for one row, and the results of all. Flattening them is not timed."""
    signals = rows()
    seconds, results = best(lambda: [work(signal) for signal in signals])
    report(peer, seconds / len(signals), [flatten(result) for result in results])
