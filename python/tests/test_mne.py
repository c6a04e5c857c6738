import mne
import numpy as np
import pytest
from numpy.testing import assert_allclose

import ictus


@pytest.fixture
def mixed(noise):
    """Two good EEG channels, a bad one, and an ECG."""
    info = mne.create_info(["C3", "heart", "C4", "Cz"], 200, ["eeg", "ecg", "eeg", "eeg"])
    info["bads"] = ["C4"]
    return mne.io.RawArray(noise(4, 2000) / 1e6, info)


def test_a_raw_is_read_in_blocks_and_gives_the_files_result(raw, found, monkeypatch):
    sizes = []
    read = type(raw).__getitem__

    def watched(self, item):
        samples, times = read(self, item)
        sizes.append(samples.size)
        return samples, times

    monkeypatch.setattr(type(raw), "__getitem__", watched)
    monkeypatch.setattr(type(raw), "times", property(lambda _: pytest.fail("The times of a day take 177 MB.")))
    result = ictus.detect(raw)
    assert not raw.preload
    assert max(sizes) < 1_000_000 < sum(sizes)
    assert_allclose(result.scores, found.scores, atol=1e-6)
    assert [(event.onset, event.duration) for event in result.events] == [(e.onset, e.duration) for e in found.events]


@pytest.mark.parametrize("date", [None, 1e9])
def test_annotations_fall_on_the_seizure_when_the_first_sample_is_not_zero(raw, date):
    raw.set_meas_date(date).crop(100, 400)
    found = ictus.detect(raw)
    [event] = found.events
    assert event.onset == pytest.approx(150, abs=5)

    raw.set_annotations(found.to_mne())
    [[sample, _, _]], _ = mne.events_from_annotations(raw)
    assert sample == (100 + event.onset) * 256
    assert list(raw.annotations.duration) == [event.duration]
    assert ictus.score(raw, found).sample.f1 == 1
    if date is None:
        with pytest.raises(ictus.InputError, match="the Raw that has them"):
            ictus.score(raw.annotations, found)
    else:
        assert ictus.score(raw.annotations, found).sample.f1 == 1
        assert list((raw.annotations + found.to_mne()).onset) == [100 + event.onset] * 2


def test_no_events_make_empty_annotations(raw):
    raw.crop(0, 60).set_annotations(ictus.detect(raw).to_mne())
    assert len(raw.annotations) == 0


def test_only_annotations_of_seizures_are_the_reference(found):
    notes = mne.Annotations([10, 250], [5, 50], ["eyes closed", "Seizure"])
    assert ictus.score(notes, found).sample.reference == 50
    assert ictus.score(notes, found, seizure_note="eyes").sample.reference == 5


def test_bad_channels_and_other_kinds_are_not_searched(raw):
    raw.crop(0, 30).set_channel_types({"Fp2": "eog"})
    raw.info["bads"] = ["T7"]
    with pytest.warns(ictus.IctusWarning, match="T7"):
        searched = ictus.detect(raw).channels
    assert "C3-P3" in searched
    assert not [pair for pair in searched if "T7" in pair or "Fp2" in pair]


def test_an_error_in_reading_a_raw_reaches_the_caller(raw, monkeypatch):
    def fail(self, item):
        raise OSError("The disk is gone.")

    monkeypatch.setattr(type(raw), "__getitem__", fail)
    with pytest.raises(OSError, match="disk is gone"):
        ictus.detect(raw)


def test_a_raw_is_split_in_its_good_eeg_channels_and_in_microvolts(mixed):
    result = ictus.ewt(mixed)
    assert (result.channels, result.sfreq) == (["C3", "Cz"], 200)
    assert_allclose(result.modes.sum(axis=1) + result.residue, 1e6 * mixed.get_data(["C3", "Cz"]), atol=1e-9)
    assert ictus.ewt(mixed, picks=["ecg", "C4"]).channels == ["heart", "C4"]


def test_epochs_bring_their_rate_names_and_volts(mixed):
    epochs = mne.make_fixed_length_epochs(mixed, 2, preload=True)
    before = epochs.get_data().copy()
    table = ictus.features(epochs, ["std", "spectral_centroid"])
    plain = ictus.features(before[:, [0, 3]], ["std", "spectral_centroid"], sfreq=200, unit="V", channels=["C3", "Cz"])
    assert table.columns == plain.columns
    assert_allclose(table.values, plain.values, rtol=1e-12)
    assert np.array_equal(epochs.get_data(), before)
    assert ictus.dwt(epochs).modes.shape == (5, 2, 4, 400)


def test_arguments_that_contradict_mne_are_refused(mixed):
    for arguments in {"sfreq": 256}, {"channels": ["C3"]}:
        for call in ictus.features, ictus.detect:
            with pytest.raises(ictus.OptionError, match=next(iter(arguments))):
                call(mixed, **arguments)
    with pytest.raises(ictus.InputError, match="continuous"):
        ictus.detect(mne.make_fixed_length_epochs(mixed, 2))
