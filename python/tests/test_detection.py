import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import ictus


def test_a_recording_and_arrays_of_any_layout_and_unit_give_the_files_result(night, night_samples, found):
    x, names = night_samples
    with ictus.read(night) as recording:
        assert_array_equal(ictus.detect(recording).scores, found.scores)
    assert_array_equal(ictus.detect(np.asfortranarray(x), 256, channels=names, unit="µV").scores, found.scores)
    assert_allclose(ictus.detect(x / 1e6, 256, channels=names, unit="V").scores, found.scores, atol=1e-5)
    assert pickle.loads(pickle.dumps(found)).events == found.events


def test_volts_that_are_taken_for_microvolts_are_an_error_that_names_the_unit(night_samples):
    x, names = night_samples
    with pytest.warns(ictus.IctusWarning, match="no unit"), pytest.raises(ictus.InputError, match='unit="V"'):
        ictus.detect(x[:, :10_000] / 1e6, 256, channels=names)


def test_time_that_cannot_be_read_is_listed_and_warned_of(night_samples):
    x = night_samples[0][:, : 100 * 256].copy()
    x[:, 40 * 256 : 60 * 256] = np.nan
    with pytest.warns(ictus.IctusWarning, match="could not be read"):
        found = ictus.detect(x, 256, channels=night_samples[1], unit="uV")
    [lost] = [stretch for stretch in found.unreadable if stretch.channel is None]
    assert (lost.onset, lost.duration) == pytest.approx((40, 20), abs=4)
    assert found.readable_duration == 100 - lost.duration
    assert np.isnan(found.scores[found.times == 50]).all()


def test_samples_with_time_first_are_refused(night_samples):
    x, names = night_samples
    for samples in x.T, x[:, :1000].T, x[np.newaxis]:
        with pytest.raises(ictus.InputError, match="time"):
            ictus.detect(samples, 256, channels=names, unit="uV")


def test_a_detector_is_loaded_from_its_file_and_can_be_pickled(checkout, night):
    path = checkout / "src/Ictus/Detection/BuiltIn/detector-1.model.json"
    detector = pickle.loads(pickle.dumps(ictus.load_model(path)))
    expected = ictus.detect(night, model="detector-1", picks=["F7-T7"])
    assert expected.channels == ["F7-T7"]
    assert expected.threshold == detector.threshold
    for model in detector, path:
        assert_array_equal(ictus.detect(night, model=model, picks=["F7-T7"]).scores, expected.scores)


def test_live_blocks_of_any_size_give_the_files_result(night_samples, found):
    x, names = night_samples
    ended = []
    with ictus.LiveDetection(names, 256, unit="uV") as live:
        assert live.latest is None
        for block in np.split(x[:, : 290 * 256], [0, 1, 100, 5000], axis=1):
            ended += live.push(block)
        assert (live.duration, ended, live.ongoing.onset) == (290, [], found.events[0].onset)
        assert live.latest[1] == found.scores[found.times == live.latest[0]]

        ended += live.push(x[:, 290 * 256 :])
        assert ended == found.events
        assert_array_equal(live.finish().scores, found.scores)
        with pytest.raises(ictus.InputError, match="closed"):
            live.push(x[:, :10])
    with pytest.raises(ictus.InputError, match="closed"):
        live.finish()


def test_a_live_gap_keeps_later_times_true(raw):
    live = ictus.LiveDetection(raw.info)
    live.skip(1000)
    live.push(raw.get_data(tmin=200, tmax=340))
    found = live.finish()
    assert found.events[0].onset == pytest.approx(1050, abs=5)
    assert ictus.Unreadable(0, 1000, "gap", None) in found.unreadable


def test_pairs_of_onset_and_duration_are_scored_by_szcores_rules():
    scores = ictus.score([(100, 50), (1000, 20)], np.array([[110, 20], [2000, 10]]), duration=3600)
    assert scores.event == ictus.Counts(2, 1, 1, 0.5, 0.5, 0.5, 24)
    assert (scores.sample.reference, scores.sample.tp, scores.sample.fp) == (70, 20, 10)
    assert np.isnan(ictus.score([], [], duration=60).event.sensitivity)


@pytest.mark.parametrize("events", [[(1, 2, 3)], [(1, -2)], [(np.nan, 2)], [(1e300, 2)], 5, None])
def test_events_that_are_no_times_are_refused(events):
    with pytest.raises((ictus.InputError, ictus.OptionError)):
        ictus.score(events, [], duration=60)


def test_scoring_asks_for_a_duration_that_neither_side_has():
    with pytest.raises(ictus.InputError, match="duration"):
        ictus.score([(1, 2)], [])
