"""Threads, forks, interrupts, memory and imports."""

import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import ictus
from ictus import _library


def test_numpy_is_the_only_package_that_is_imported(script):
    printed = script("""
        ictus.features(ictus.emd(np.sin(np.arange(99))).modes, ["std"])
        print([name for name in ("mne", "pandas", "sklearn", "scipy") if name in sys.modules])
        sys.modules["sklearn"] = None
        try:
            ictus.FeatureExtractor
        except ImportError as error:
            print(error)
    """)
    assert printed.startswith("[]\nFeatureExtractor needs scikit-learn")


def test_threads_get_the_results_of_one_thread(noise, night):
    signals = noise(24, 3, 500)
    with ictus.read(night) as recording, ThreadPoolExecutor(8) as pool:

        def work(i):
            table = ictus.features(signals[i], ["std", "higuchi"], method="vmd", iterations=20)
            return np.concatenate([table.values.ravel(), recording.get_data(tmin=i, tmax=i + 1).ravel()])

        assert_array_equal(list(pool.map(work, range(24))), [work(i) for i in range(24)])


def test_closing_what_another_thread_uses_gives_an_error_there(night):
    recording = ictus.read(night)
    started = threading.Event()

    def search_for_ever():
        while True:
            started.set()
            ictus.detect(recording)

    with ThreadPoolExecutor(1) as pool:
        searching = pool.submit(search_for_ever)
        started.wait()
        recording.close()
        with pytest.raises(ictus.InputError, match="closed"):
            searching.result()


def test_forked_processes_and_their_children_work_while_the_parent_is_busy(script, night):
    printed = script(
        """
        import multiprocessing, threading
        x = np.random.default_rng(0).standard_normal((64, 2000))
        expected = ictus.emd(x, modes=3).modes
        recording = ictus.read(sys.argv[1])
        second = recording.get_data(tmax=1)
        live = ictus.LiveDetection(["C3-P3"], 256, unit="uV")

        def keep_busy():
            while True:
                ictus.dwt(x)

        def child(generations):
            assert np.array_equal(ictus.emd(x, modes=3).modes, expected)
            assert np.array_equal(recording.get_data(tmax=1), second)
            try:
                live.push(x[0])
                sys.exit("A live detection crossed a fork.")
            except ictus.InputError:
                pass
            sys.exit(fork(generations - 1) if generations else 0)

        def fork(generations):
            process = multiprocessing.get_context("fork").Process(target=child, args=[generations])
            process.start()
            process.join()
            return process.exitcode

        threading.Thread(target=keep_busy, daemon=True).start()
        print([fork(generations) for generations in (2, 0, 0)])
        """,
        night,
    )
    assert printed == "[0, 0, 0]"


def test_a_limit_on_virtual_memory_leaves_room_for_numpy_and_for_a_fork(script):
    printed = script("""
        import resource
        with open("/proc/self/statm") as sizes:
            used = int(sizes.read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 4 * 10**9,) * 2)
        x = np.random.default_rng(0).standard_normal((20, 1000))
        ictus.emd(x, threads=2)
        np.empty(15 * 10**8, np.uint8)
        if os.fork() == 0:
            ictus.emd(x, threads=2)
            try:
                ictus.wpd(np.ones(400_000), levels=10)
            except MemoryError:
                os._exit(0)
            os._exit(1)
        print(os.wait()[1])
    """)
    assert printed == "0"


def test_ctrl_c_stops_endless_work_and_frees_its_threads(script):
    printed = script("""
        import signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        x = np.random.default_rng(0).standard_normal(256)
        endless = {"iterations": 2 * 10**9, "tolerance": 0}
        names = ["C3-P3", "C4-P4"]
        for work in (
            lambda: ictus.vmd(x, **endless),
            lambda: ictus.features([x] * 8, ["std"], method="vmd", **endless),
            lambda: ictus.detect(np.broadcast_to(1.0, (2, 10**13)), 256, channels=names, unit="uV"),
        ):
            threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
            try:
                work()
            except KeyboardInterrupt:
                for thread in threading.enumerate()[1:]:
                    thread.join()
                print("stopped", len(ictus.vmd(x).modes))
    """)
    assert printed.splitlines() == ["stopped 4"] * 3


def test_a_hundred_thousand_calls_do_not_grow_the_process(script):
    printed = script("""
        x = np.sin(np.arange(256.0))
        large = np.tile(x, (100, 1))

        def megabytes_after(rounds):
            for i in range(rounds):
                ictus.dwt(x)
                ictus.features(x, "std")
                if i % 50 == 0:
                    ictus.dwt(large)
                    try:
                        ictus.vmd(x, modes=-i)
                    except ictus.OptionError:
                        pass
            with open("/proc/self/statm") as sizes:
                return int(sizes.read().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6

        before = megabytes_after(5_000)
        print(megabytes_after(50_000) - before)
    """)
    assert float(printed) < 8


@pytest.mark.parametrize(
    ("present", "expected"),
    [
        (_library.LEVELS["x86-64-v4"], "x86-64-v4"),
        ((*_library.LEVELS["x86-64-v3"], "AVX512F"), "x86-64-v3"),
        (("AVX", "AVX2"), "baseline"),
        ((), "baseline"),
    ],
)
def test_a_processor_gets_the_fastest_library_that_it_can_run(present, expected, tmp_path, monkeypatch):
    for level in _library.LEVELS:
        (tmp_path / level).mkdir()
        (tmp_path / level / "libictus.so").touch()
    monkeypatch.delenv("ICTUS_MAX_LEVEL", raising=False)
    monkeypatch.setattr(_library, "FOLDER", tmp_path)
    monkeypatch.setattr(_library, "_instruction_sets", lambda: dict.fromkeys(present, True))
    assert _library.library_path().parent.name == expected

    (tmp_path / "baseline" / "libictus.so").unlink()
    monkeypatch.setenv("ICTUS_MAX_LEVEL", "baseline")
    with pytest.raises(ImportError, match="no library for this processor"):
        _library.library_path()
