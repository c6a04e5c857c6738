"""The tests need the package installed, MNE, pandas and scikit-learn, and the command, whose path is in ICTUS."""

import json
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import mne
import numpy as np
import pytest

import ictus

CHECKOUT = Path(__file__).resolve().parents[2]
COMMAND = os.environ.get("ICTUS") or CHECKOUT / "src/Ictus.Cli/bin/Debug/net10.0/Ictus.Cli"

mne.set_log_level("error")


@pytest.fixture(scope="session")
def checkout():
    return CHECKOUT


@pytest.fixture(scope="session")
def command():
    """Runs the command, and gives its answer in JSON."""

    def run(*arguments):
        done = subprocess.run([COMMAND, *map(str, arguments), "--json"], capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


@pytest.fixture(scope="session")
def demo(command, tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo") / "ictus-demo"
    command("demo", "--output", folder)
    return folder


@pytest.fixture(scope="session")
def night(demo):
    """Ten minutes of 19 channels at 256 Hz, with a seizure from 250 to 300 s."""
    return demo / "synthetic_eeg.edf"


@pytest.fixture(scope="session")
def found(night):
    return ictus.detect(night)


@pytest.fixture(scope="session")
def night_samples(night):
    with ictus.read(night) as recording:
        return recording.get_data(), recording.channels


@pytest.fixture
def raw(night):
    return mne.io.read_raw_edf(night, preload=False)


@pytest.fixture
def noise():
    return lambda *shape: 30 * np.random.default_rng(7).standard_normal(shape)


@pytest.fixture(scope="session")
def script():
    """Runs code in a new interpreter, so that a crash or a hang fails one test. It gives what was printed."""

    def run(code, *arguments, **environment):
        source = "import os, sys\nimport numpy as np\nimport ictus\n" + textwrap.dedent(code)
        done = subprocess.run(
            [sys.executable, "-c", source, *map(str, arguments)],
            env={**os.environ, **environment},
            capture_output=True,
            text=True,
            timeout=300,
            check=False,
        )
        assert done.returncode == 0, done.stderr
        assert "Exception ignored" not in done.stderr
        return done.stdout.strip()

    return run
