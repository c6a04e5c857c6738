"""Runs requests in the native library, and turns its answers into values, warnings and exceptions."""

from __future__ import annotations

import ctypes
import json
import os
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import IctusWarning, InputError, OptionError, warn
from ._library import READER, library

Floats = NDArray[np.float64]

# Takes the indices of channels, the first sample and the one after the last.
BlockReader = Callable[[list[int], int, int], Any]

_OK = 0
_ERRORS: dict[int, type[InputError] | type[OptionError]] = {1: InputError, 2: OptionError}
_NO_MEMORY = 4

# A longer array is used where the library wrote it.
_MAX_COPIED = 1 << 16

_QUICK_SECONDS = 0.1
_MAX_QUICK_REQUESTS = 1024
_quick_requests: set[bytes] = set()


class Job:
    """A job of ictus.h, which is freed when it is closed or no longer referred to."""

    number = 0

    def __init__(self) -> None:
        self.library = library()
        self.number = self.library.new()
        if self.number == 0:
            raise MemoryError

    def close(self) -> None:
        if self.number != 0 and not self.library.is_inherited:
            self.library.free(self.number)
        self.number = 0

    __del__ = close


class Resource:
    """Something that the library holds open. It is opened again after a fork and after pickling."""

    def __init__(self, request: Mapping[str, object], job: Job, what: str) -> None:
        self._request = request
        self._job: Job | None = job
        self._what = what
        self.is_closed = False

    def job(self) -> Job:
        if self.is_closed:
            raise InputError(f"The {self._what} has been closed.")

        job = self._job
        if job is None or job.library.is_inherited:
            job = Job()
            run(self._request, job=job, quiet=True)
            self._job = job
        return job

    def close(self) -> None:
        self.is_closed = True
        if self._job is not None:
            self._job.close()

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_job": None}


class _NativeArray:
    """Memory of a job as NumPy sees it. The job lives as long as any array that uses this."""

    def __init__(self, job: Job | None, address: int, shape: tuple[int, ...]) -> None:
        self.job = job
        self.__array_interface__ = {"version": 3, "typestr": "<f8", "data": (address, False), "shape": shape}


class _Reading:
    """Serves the library's calls for blocks. An exception cannot pass through C, so it is kept."""

    def __init__(self, read: BlockReader) -> None:
        self.failures: list[BaseException] = []
        failures = self.failures

        def fill(context: int, channels: Any, channel_count: int, first: int, count: int, address: int) -> int:
            try:
                destination = np.asarray(_NativeArray(None, address, (channel_count, count)))
                destination[:] = read(channels[:channel_count], first, first + count)
            except BaseException as failure:
                failures.append(failure)
                return 1
            return 0

        self.function = READER(fill)


def run(
    request: Mapping[str, object],
    samples: Floats | None = None,
    *,
    arrays: Sequence[str] = (),
    read: BlockReader | None = None,
    job: Job | None = None,
    quiet: bool = False,
    is_short: bool = False,
) -> dict[str, Any]:
    """The answer to a request, with those of `arrays` that it has as flat arrays.

    `samples` must be contiguous. A `job` that is given stays open. A request that `is_short` cannot be interrupted.
    """
    text = _encode(request)
    reading = None if read is None else _Reading(read)
    stays_open = job is not None
    job = job or Job()
    try:
        status = _start(job, text, samples, reading, is_short)
        if reading is not None and reading.failures:
            raise reading.failures.pop()

        answer: dict[str, Any] = json.loads(job.library.answer(job.number) or b"{}")
        for warning in () if quiet else answer.get("warnings", ()):
            warn(IctusWarning(**warning))
        if status != _OK:
            raise _error(status, answer)

        for name in arrays:
            if (values := _array(job, name)) is not None:
                answer[name] = values
                stays_open |= values.base is not None
    except BaseException:
        job.close()
        raise

    if not stays_open:
        job.close()
    return answer


def number(value: float | None) -> float:
    """JSON has null where a number is not defined."""
    return float("nan") if value is None else float(value)


def _start(job: Job, text: bytes, samples: Floats | None, reading: _Reading | None, is_short: bool) -> int:
    """Python handles Ctrl+C only on its main thread and outside C, so that thread does no long work itself."""
    job_number = job.number

    def work() -> int:
        if reading is not None:
            job.library.set_reader(job_number, reading.function, None)
        if samples is None:
            return int(job.library.run(job_number, text, None, 0))
        return int(job.library.run(job_number, text, samples.ctypes.data, samples.size))

    started = time.perf_counter()
    if is_short or text in _quick_requests or threading.current_thread() is not threading.main_thread():
        status = work()
    else:
        status = _on_other_thread(job, work)

    # Starting a thread costs more than a small request. The text holds the shape, so it tells the time next time.
    if samples is None or status != _OK or time.perf_counter() - started > _QUICK_SECONDS:
        _quick_requests.discard(text)
    elif len(_quick_requests) < _MAX_QUICK_REQUESTS:
        _quick_requests.add(text)
    else:
        _quick_requests.clear()
    return status


def _on_other_thread(job: Job, work: Callable[[], int]) -> int:
    statuses: list[int] = []
    running = threading.Lock()
    running.acquire()

    def work_and_release() -> None:
        try:
            statuses.append(work())
        finally:
            running.release()

    try:
        threading.Thread(target=work_and_release, name="ictus", daemon=True).start()
    except RuntimeError:
        # No thread can start while the interpreter shuts down.
        return work()

    try:
        while not running.acquire(timeout=0.05):
            pass
    except BaseException:
        # The thread keeps the samples alive until it has stopped, so there is no need to wait for long.
        job.close()
        running.acquire(timeout=0.5)
        raise
    return statuses[0]


def _array(job: Job, name: str) -> Floats | None:
    count = ctypes.c_int64()
    address = job.library.array(job.number, name.encode(), count)
    if address is None:
        return None
    if count.value > _MAX_COPIED:
        return np.asarray(_NativeArray(job, address, (count.value,)))

    values = np.empty(count.value)
    ctypes.memmove(values.ctypes.data, address, values.nbytes)
    return values


def _error(status: int, answer: Mapping[str, Any]) -> Exception:
    if status == _NO_MEMORY:
        return MemoryError("Ictus has not enough memory. Take fewer or shorter signals at a time.")
    if status in _ERRORS and "error" in answer:
        return _ERRORS[status](**answer["error"])
    return RuntimeError(f"Ictus failed. {answer.get('error', {}).get('message', '')}")


def _plain(value: object) -> object:
    """What JSON holds of a value that the encoder does not know."""
    if isinstance(value, Job):
        return value.number
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, np.floating):
        return float(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"{value!r:.60} is of type {type(value).__name__}, which no argument takes.")


_ENCODER = json.JSONEncoder(ensure_ascii=False, allow_nan=False, default=_plain, separators=(",", ":"))


def _encode(request: Mapping[str, object]) -> bytes:
    try:
        try:
            text = _ENCODER.encode(request)
        except ValueError:
            # JSON has no NaN or infinity. As text they reach the library, whose error names the argument.
            text = _ENCODER.encode(json.loads(json.dumps(request, default=_plain), parse_constant=str))
        return text.encode()
    except (TypeError, ValueError, RecursionError) as error:
        raise OptionError(f"An argument cannot be used: {error}") from None
