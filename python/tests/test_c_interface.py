import ctypes
import json
import subprocess

import numpy as np
import pytest

from ictus import _library

OPTION_ERROR = 2


def test_a_c_program_decomposes_a_signal(checkout, tmp_path):
    folder = _library.library_path().parent
    compiler = ["cc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", f"-I{checkout / 'src/Ictus.Native'}"]
    linker = [f"-L{folder}", f"-Wl,-rpath,{folder}", "-lictus", "-lm"]
    subprocess.run([*compiler, checkout / "samples/c/decompose.c", *linker, "-o", tmp_path / "decompose"], check=True)
    printed = subprocess.check_output([tmp_path / "decompose"], text=True)
    assert printed.splitlines() == ["mode 1 has the amplitude 3.00", "mode 2 has the amplitude 1.00"]


@pytest.mark.parametrize(
    "text",
    [
        None,
        b"",
        b"[]",
        b'{"op": "catalogue"',
        b'{"op": "catalogue", "op": "catalogue"}',
        b'{"op": "decompse"}',
        b'{"op": "decompose", "method": "emd", "rate": 256}',
        b'{"op": "decompose", "method": "emd", "shape": [3, 100]}',
        b'{"op": "decompose", "method": "emd", "shape": [-1, -100]}',
    ],
)
def test_a_wrong_request_is_refused_with_a_message(text):
    library = _library.library()
    job = library.new()
    x = np.zeros(100)
    assert library.run(job, text, x.ctypes.data, x.size) == OPTION_ERROR
    assert json.loads(library.answer(job))["error"]["message"]
    library.free(job)


def test_a_job_runs_once_and_harms_nothing_after_it_is_freed():
    library = _library.library()
    job = library.new()
    request = b'{"op": "catalogue"}'
    assert library.answer(job) is None
    assert [library.run(job, request, None, 0) for _ in range(2)] == [0, OPTION_ERROR]

    library.free(job)
    library.free(job)
    count = ctypes.c_int64(7)
    assert library.run(job, request, None, 0) == OPTION_ERROR
    assert (library.answer(job), library.array(job, b"modes", count), count.value) == (None, None, 0)
