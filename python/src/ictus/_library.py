"""Finds the native library that suits the processor, and loads it once in each process."""

from __future__ import annotations

import ctypes
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import POINTER, c_char_p, c_int, c_int32, c_int64, c_void_p
from pathlib import Path

from ._errors import OptionError

FOLDER = Path(__file__).parent / "lib"

# Fastest first, each with the instruction sets that it needs, as NumPy names them.
_V3 = ("AVX", "AVX2", "FMA3", "F16C")
LEVELS = {
    "x86-64-v4": (*_V3, "AVX512F", "AVX512CD", "AVX512BW", "AVX512DQ", "AVX512VL"),
    "x86-64-v3": _V3,
    "baseline": (),
}

_HEAP_RANGE = "DOTNET_GCRegionRange"
_HEAP_LIMIT = "DOTNET_GCHeapHardLimit"
_LEAST_RANGE_BYTES = 128 << 20

READER = ctypes.CFUNCTYPE(c_int, c_void_p, POINTER(c_int32), c_int32, c_int64, c_int64, c_void_p)


class Library:
    """The functions of ictus.h. Each releases the interpreter's lock while it runs."""

    def __init__(self, path: str) -> None:
        native = ctypes.CDLL(path)
        self.new = ctypes.CFUNCTYPE(c_int64)(("ictus_new", native))
        self.set_reader = ctypes.CFUNCTYPE(None, c_int64, READER, c_void_p)(("ictus_set_reader", native))
        self.run = ctypes.CFUNCTYPE(c_int, c_int64, c_char_p, c_void_p, c_int64)(("ictus_run", native))
        self.answer = ctypes.CFUNCTYPE(c_char_p, c_int64)(("ictus_answer", native))
        self.array = ctypes.CFUNCTYPE(c_void_p, c_int64, c_char_p, POINTER(c_int64))(("ictus_array", native))
        self.free = ctypes.CFUNCTYPE(None, c_int64)(("ictus_free", native))

        # The first call starts the runtime.
        with _address_space_shared():
            self.free(0)

        # After a fork its threads are gone, and any call might wait for them for ever.
        self.is_inherited = False


_library: Library | None = None
_loading = threading.Lock()
_loads = 0


def library() -> Library:
    """The library of this process, which is loaded on first use."""
    global _library, _loads
    if _library is not None:
        return _library

    with _loading:
        if _library is None:
            path = library_path()
            _loads += 1
            _library = Library(str(path)) if _loads == 1 else _load_copy(path)
        return _library


def library_path() -> Path:
    """The fastest library that was built and that this processor can run."""
    names = list(LEVELS)
    highest = os.environ.get("ICTUS_MAX_LEVEL") or names[0]
    if highest not in LEVELS:
        raise OptionError(f"ICTUS_MAX_LEVEL must be one of {', '.join(names)}, but is {highest!r}.")

    present = _instruction_sets()
    usable = [name for name in names[names.index(highest) :] if all(map(present.get, LEVELS[name]))]
    for name in usable:
        for path in (FOLDER / name).glob("libictus.*"):
            return path
    raise ImportError(
        f"{FOLDER} has no library for this processor, which needs {' or '.join(usable)}. "
        "Install Ictus with pip, and without ICTUS_BUILD_LEVELS."
    )


def _instruction_sets() -> dict[str, bool]:
    # NumPy has asked both the processor and the system. Its module moved in version 2.
    module = sys.modules.get("numpy._core._multiarray_umath")
    if not hasattr(module, "__cpu_features__"):
        module = sys.modules.get("numpy.core._multiarray_umath")
    return getattr(module, "__cpu_features__", {})


@contextmanager
def _address_space_shared() -> Iterator[None]:
    """Under `ulimit -v` the runtime would reserve most of the limit, and end the process if that is not free."""
    free_bytes = _free_address_space()
    if free_bytes is None or _HEAP_RANGE in os.environ or _HEAP_LIMIT in os.environ:
        yield
        return

    range_bytes = free_bytes // 3
    if range_bytes < _LEAST_RANGE_BYTES:
        raise MemoryError("Too little virtual memory is left to start Ictus. Raise the limit (ulimit -v).")

    # A heap that reaches its limit throws an exception, but one that fills its range crashes.
    os.environ[_HEAP_RANGE] = f"{range_bytes:x}"
    os.environ[_HEAP_LIMIT] = f"{range_bytes // 3:x}"
    try:
        yield
    finally:
        del os.environ[_HEAP_RANGE]
        del os.environ[_HEAP_LIMIT]


def _free_address_space() -> int | None:
    """None if there is no limit."""
    if sys.platform != "linux":
        return None

    import resource

    limit, _ = resource.getrlimit(resource.RLIMIT_AS)
    if limit == resource.RLIM_INFINITY:
        return None
    used_pages = int(Path("/proc/self/statm").read_text().split()[0])
    return limit - used_pages * resource.getpagesize()


def _load_copy(path: Path) -> Library:
    """Loads a copy in memory, which the system takes for another library, and which so starts afresh."""
    advice = 'Start processes with multiprocessing.get_context("spawn").'
    if sys.platform != "linux":
        raise RuntimeError(f"On this system Ictus cannot be used in a process that was forked after its use. {advice}")

    try:
        with os.fdopen(_memory_file(), "wb") as copy:
            copy.write(path.read_bytes())
            copy.flush()

            # The loader knows a library by its path, so this one must differ from those of all ancestors.
            return Library(f"/proc/self/fd/{'./' * _loads}{copy.fileno()}")
    except OSError as error:
        raise RuntimeError(f"Ictus could not start again in this forked process: {error}. {advice}") from error


def _memory_file() -> int:
    # Some builds of Python lack os.memfd_create.
    descriptor: int = ctypes.CDLL(None, use_errno=True).memfd_create(b"libictus", 0)
    if descriptor < 0:
        raise OSError(os.strerror(ctypes.get_errno()))
    return descriptor


def _after_fork() -> None:
    global _library, _loading
    if _library is not None:
        _library.is_inherited = True
    _library = None
    _loading = threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
