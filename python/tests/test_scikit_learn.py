import pickle

import mne
import numpy as np
import pytest
from numpy.testing import assert_array_equal
from sklearn.base import clone
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC
from sklearn.utils import estimator_checks

import ictus

# The checks' signals have a few samples, of which many features are undefined.
pytestmark = pytest.mark.filterwarnings("ignore::ictus.IctusWarning")

STEPS = [ictus.FeatureExtractor(features=["mean", "rms"]), ictus.FeatureExtractor(recipe="default", sfreq=256)]


@pytest.fixture
def labelled(noise):
    """Epochs of two channels, of which every second one has a rhythm of 10 Hz."""
    labels = np.arange(24) % 2
    rhythm = 60 * np.sin(2 * np.pi * 10 * np.arange(512) / 256)
    return noise(24, 2, 512) + labels[:, np.newaxis, np.newaxis] * rhythm, labels


@estimator_checks.parametrize_with_checks(STEPS)
def test_it_passes_the_estimator_checks(estimator, check):
    check(estimator)


@pytest.mark.parametrize(
    "check",
    [
        "check_dataframe_column_names_consistency",
        "check_transformer_get_feature_names_out",
        "check_transformer_get_feature_names_out_pandas",
        "check_set_output_transform",
        "check_set_output_transform_pandas",
    ],
)
@pytest.mark.filterwarnings("ignore:X .* feature names")
def test_it_passes_the_checks_of_names_and_data_frames(check):
    getattr(estimator_checks, check)("FeatureExtractor", clone(STEPS[0]))


def test_it_gives_the_table_of_features_also_after_pickling(labelled):
    x, _ = labelled
    step = ictus.FeatureExtractor(features=["std"], method="memd", options={"noise_channels": 1}, seed=3).fit(x[:2])
    table = ictus.features(x[:2], ["std"], method="memd", noise_channels=1, seed=3)
    assert list(step.get_feature_names_out()) == table.columns
    assert_array_equal(pickle.loads(pickle.dumps(step)).transform(x[:2]), table.values)


def test_a_grid_search_on_two_processes_tunes_the_method(labelled):
    step = ictus.FeatureExtractor(features=["std"], method="ewt", sfreq=256)
    grid = {"featureextractor__options": [{"bands": [1]}, {"bands": [8, 12]}]}
    search = GridSearchCV(make_pipeline(step, StandardScaler(), SVC()), grid, cv=3, n_jobs=2, error_score="raise")
    search.fit(*labelled)
    assert search.best_params_ == {"featureextractor__options": {"bands": [8, 12]}}
    assert search.best_score_ == 1


def test_cross_validation_takes_the_epochs_of_mne(labelled):
    x, labels = labelled
    epochs = mne.EpochsArray(x / 1e6, mne.create_info(["C3", "C4"], 256, "eeg"))
    pipeline = make_pipeline(ictus.FeatureExtractor(recipe="default"), StandardScaler(), SVC())
    assert cross_val_score(pipeline, epochs, labels, cv=3, error_score="raise").mean() > 0.9


def test_epochs_unlike_those_that_were_fitted_are_refused(labelled):
    x, _ = labelled
    step = ictus.FeatureExtractor(features=["energy"]).fit(
        mne.EpochsArray(x, mne.create_info(["C3", "C4"], 256, "eeg"))
    )
    for other in x[..., :100], mne.EpochsArray(x, mne.create_info(["C4", "C3"], 256, "eeg")):
        with pytest.raises(ictus.InputError, match="was fitted"):
            step.transform(other)
