"""Results equal the command's to 1e-12."""

import pickle

import mne
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ictus

CATALOGUE = ictus.catalogue()
RATE = 256

pytestmark = pytest.mark.filterwarnings("ignore::ictus.IctusWarning")


def read_table(path, **options):
    return pd.read_csv(path, float_precision="round_trip", **options)


def assert_same_table(table, path):
    expected = read_table(path)
    assert table.columns == list(expected.columns[-len(table.columns) :])
    assert_allclose(table.values, expected[table.columns].to_numpy(float), rtol=1e-12, atol=1e-12)


@pytest.fixture(scope="module")
def excerpt(night_samples, tmp_path_factory):
    """Three channels at the onset of the seizure, as an array and as a file."""
    x = night_samples[0][:3, 249 * RATE : 252 * RATE + 1].copy()
    path = tmp_path_factory.mktemp("excerpt") / "x.npy"
    np.save(path, x)
    return x, path


@pytest.mark.parametrize("method", CATALOGUE["methods"])
def test_each_method_gives_the_commands_modes_and_centres(method, excerpt, command, tmp_path):
    x, path = excerpt
    answer = command("decompose", path, "--rate", RATE, "--method", method, "--seed", 5, "-o", tmp_path / "modes.csv")
    expected = read_table(tmp_path / "modes.csv")
    result = getattr(ictus, method)(x, sfreq=RATE, seed=5)

    tolerance = 1e-12 * np.abs(x).max()
    centres = {mode["name"]: mode["centreHz"] for mode in answer["modes"]}
    assert result.n_modes.sum() == len(centres)
    for c, count in enumerate(result.n_modes):
        names = [f"ch{c + 1}_{name}" for name in result.names[:count]]
        assert_allclose(result.modes[c, :count], expected[names].to_numpy().T, rtol=0, atol=tolerance)
        assert_allclose(result.residue[c], expected[f"ch{c + 1}_residue"], rtol=0, atol=tolerance)
        assert_allclose(result.centre_hz[c, :count], np.array([centres[name] for name in names], float), rtol=1e-12)


def test_every_feature_is_the_commands(excerpt, command, tmp_path):
    x, path = excerpt
    names = list(CATALOGUE["features"])
    command("features", path, "--rate", RATE, "--features", ",".join(names), "-o", tmp_path / "table.csv")
    table = ictus.features(x[np.newaxis], names, sfreq=RATE)
    assert np.isfinite(table.values).all()
    assert_same_table(table, tmp_path / "table.csv")


@pytest.mark.parametrize(
    ("flags", "arguments"),
    [
        ("", {}),
        ("--recipe akbari-vmd --modes 3", {"recipe": "akbari-vmd", "modes": 3}),
        ("--recipe kulkarni-emd", {"recipe": "kulkarni-emd"}),
        (
            "--method memd --noise-channels 1 --features std,band_power:low=8:high=13",
            {"method": "memd", "noise_channels": 1, "features": ["std", {"name": "band_power", "low": 8, "high": 13}]},
        ),
    ],
)
def test_recipes_and_their_changes_give_the_commands_table(flags, arguments, excerpt, command, tmp_path):
    x, path = excerpt
    command("features", path, "--rate", RATE, *flags.split(), "-o", tmp_path / "table.csv")
    assert_same_table(ictus.features(x[np.newaxis], sfreq=RATE, **arguments), tmp_path / "table.csv")


def test_epochs_of_mne_give_the_table_of_the_commands_windows(raw, night, command, tmp_path):
    flags = ["--features", "std,line_length", "--method", "dwt", "--window", 4, "--hop", 4, "--to", 20]
    command("features", night, *flags, "-o", tmp_path / "table.csv")
    epochs = mne.make_fixed_length_epochs(raw.crop(0, 20), 4)
    assert_same_table(ictus.features(epochs, ["std", "line_length"], method="dwt"), tmp_path / "table.csv")


@pytest.mark.parametrize(
    ("flags", "arguments"),
    [
        ("", {}),
        ("--model detector-1 --threshold 0.3", {"model": "detector-1", "threshold": 0.3}),
        (
            "--false-alarms 10 --exclude T7 --notch 50 --band 1:40",
            {"false_alarms": 10, "exclude": ["T7"], "notch": 50, "band": (1, 40)},
        ),
    ],
)
def test_detection_from_a_path_and_an_array_is_the_commands(flags, arguments, night, night_samples, command, tmp_path):
    answer = command("detect", night, *flags.split(), "--scores", "-o", tmp_path / "a_events.tsv")
    expected = answer["recordings"][0]
    steps = read_table(tmp_path / "a_scores.tsv", sep="\t")
    x, names = night_samples

    for found in ictus.detect(night, **arguments), ictus.detect(x, RATE, channels=names, unit="uV", **arguments):
        assert found.threshold == answer["threshold"]
        assert found.channels == expected["channels"]
        assert_allclose(found.times, steps["time"], rtol=0, atol=1e-12)
        assert_allclose(found.scores, steps["score"], rtol=0, atol=1e-12)
        assert len(found.events) == len(expected["events"]) > 0
        for event, other in zip(found.events, expected["events"], strict=True):
            assert (event.onset, event.duration) == (other["onset"], other["duration"])
            assert list(event.channels) == other["channels"]
            assert event.confidence == pytest.approx(other["confidence"], abs=1e-12)


def test_scores_are_the_commands(demo, found, command):
    reference = demo / "synthetic_events.tsv"
    expected = command("score", reference, demo / "detected_events.tsv")
    for detections in found, demo / "detected_events.tsv":
        scores = ictus.score(reference, detections)
        for counts, other in (scores.event, expected["event"]), (scores.sample, expected["sample"]):
            assert (counts.reference, counts.tp, counts.fp) == (other["reference"], other["tp"], other["fp"])
            assert (counts.f1, counts.fp_per_day) == (other["f1"], other["fpPerDay"])


def test_a_stored_model_gives_the_commands_probabilities(demo, command, tmp_path):
    path = tmp_path / "model.json"
    command("train", demo / "segments", "--recipe", "akbari-ewt", "--classifier", "svm", "-o", path)
    files = [min((demo / "segments" / label).glob("*.edf")) for label in ("background", "seizure")]
    command("classify", *files, "--model", path, "-o", tmp_path / "labels.csv")
    expected = read_table(tmp_path / "labels.csv").iloc[:, -2:].to_numpy()

    model = ictus.load_model(path)
    path.unlink()
    recordings = [ictus.read(file) for file in files]
    epochs = np.stack([recording.get_data() for recording in recordings])
    described = {"sfreq": recordings[0].sfreq, "channels": recordings[0].channels}
    table = ictus.features(epochs, recipe="akbari-ewt", **described)

    assert list(model.predict(epochs, **described)) == model.classes == ["background", "seizure"]
    assert_allclose(model.predict_proba(epochs, **described), expected, rtol=0, atol=1e-12)
    assert_allclose(model.predict_proba(files[1]), expected[1:], rtol=0, atol=1e-12)
    assert_allclose(pickle.loads(pickle.dumps(model)).predict_proba(table), expected, rtol=0, atol=1e-12)
    assert_allclose(model.predict_proba(table.to_pandas().iloc[:, ::-1]), expected, rtol=0, atol=1e-12)
    with pytest.raises(ictus.InputError, match="no detector"):
        ictus.detect(files[0], model=model)
