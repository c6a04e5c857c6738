import pickle
import warnings

import numpy as np
import pytest

import ictus

X = np.sin(np.arange(300.0))

CALLS = {
    "decompose": lambda x: ictus.decompose(x, "emd"),
    "mvmd": ictus.mvmd,
    "features": lambda x: ictus.features(x, ["std"], method="ewt", sfreq=256),
    "detect": lambda x: ictus.detect(x, 256, unit="uV"),
    "push": lambda x: ictus.LiveDetection(["C3-P3", "C4-P4"], 256, unit="uV").push(x),
    "fit": lambda x: ictus.FeatureExtractor(features=["std"]).fit(x),
}

UNUSABLE = {
    "empty": [],
    "no rows": np.empty((0, 256)),
    "number": 1.5,
    "none": None,
    "complex": np.ones((2, 256), complex),
    "text": np.array([["a"] * 256] * 2),
    "ragged": [[1.0, 2.0], [3.0]],
    "huge": np.broadcast_to(np.float32(1), (10**6, 10**6)),
}


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize("x", UNUSABLE)
def test_unusable_input_is_an_input_error(call, x):
    with pytest.raises(ictus.InputError):
        CALLS[call](UNUSABLE[x])


@pytest.mark.parametrize("call", ["decompose", "mvmd", "features"])
@pytest.mark.parametrize("value", [np.nan, np.inf])
def test_a_sample_that_is_not_finite_is_named(call, value, noise):
    x = noise(4, 3, 256)
    x[2, 1, 17] = value
    with pytest.raises(ictus.InputError, match=rf"Sample 17 in row \[2, 1\] is {value}"):
        CALLS[call](x)


def test_a_masked_sample_is_not_taken_for_its_hidden_value():
    with pytest.raises(ictus.InputError, match="Sample 2 "):
        ictus.emd(np.ma.masked_greater(X, 0.9))


def test_modes_past_the_limit_are_refused_before_any_work():
    with pytest.raises(ictus.InputError, match="limit is 500 million") as caught:
        ictus.wpd(np.zeros((100, 10_000)), levels=10)
    assert caught.value.code == "past-limit"


@pytest.mark.filterwarnings("ignore::ictus.IctusWarning")
@pytest.mark.parametrize("method", ictus.catalogue()["methods"])
def test_very_short_flat_and_extreme_signals_are_split(method):
    for x in [1.0], [1.0, -2.0], [3.0, 1.0, 2.0], np.zeros(64), 1e300 * X[:64], 1e-300 * X[:64]:
        result = ictus.decompose(x, method, sfreq=256)
        np.testing.assert_allclose(result.modes.sum(axis=0) + result.residue, x, atol=1e-9 * np.abs(x).max())


@pytest.mark.parametrize(
    ("call", "message", "option"),
    [
        (lambda: ictus.decompose(X, "vmdd"), 'Did you mean "vmd"', "method"),
        (lambda: ictus.decompose(X, None), '"method" must be text', "method"),
        (lambda: ictus.vmd(X, mode=3), 'Did you mean "modes"', "mode"),
        (lambda: ictus.vmd(X, modes=0), '"modes" must be from 1 to 100', "modes"),
        (lambda: ictus.vmd(X, modes=2.5), "whole number", "modes"),
        (lambda: ictus.vmd(X, alpha=np.nan), '"alpha" must be a number', "alpha"),
        (lambda: ictus.vmd(X, alpha=1j), "complex", None),
        (lambda: ictus.vmd(X, sfreq=-1), '"sfreq" must be above 0', "sfreq"),
        (lambda: ictus.vmd(X, threads=0), '"threads" must be at least 1', "threads"),
        (lambda: ictus.memd(X, noise_channels=99), '"noise_channels" must be', "noise_channels"),
        (lambda: ictus.ewt(X, 256, modes=2), 'Add bands="auto"', "modes"),
        (lambda: ictus.features(X, ["kurtosys"]), 'Did you mean "kurtosis"', "feature"),
        (lambda: ictus.features(X, []), "at least one", "features"),
        (lambda: ictus.features(X, ["std"], modes=3), "no method", "modes"),
        (lambda: ictus.features(X, ["std"], unit="volts?"), "unit must be", "unit"),
        (lambda: ictus.features(X, recipe="defualt"), 'Did you mean "default"', "recipe"),
        (lambda: ictus.detect(X, 256, threshold=0.5, false_alarms=1), "false_alarms or threshold", "false_alarms"),
        (lambda: ictus.detect(X, 256, picks=[1]), "indices below 1", "picks"),
        (lambda: ictus.detect(X, 256, picks=["T7"]), r"Choose from: ch1\.$", "picks"),
        (lambda: ictus.eemd(X, seed=2**32), '"seed" must be from', "seed"),
        (lambda: ictus.detect(X, 256, exclude=["T7"]), "T7", "exclude"),
        (lambda: ictus.read(3), "must be a path", "path"),
    ],
)
def test_a_wrong_option_is_named_as_in_python(call, message, option):
    with pytest.raises(ictus.OptionError, match=message) as caught:
        call()
    assert caught.value.option == option


@pytest.mark.parametrize("call", [ictus.ewt, ictus.features, ictus.detect])
def test_a_missing_rate_asks_for_sfreq(call):
    with pytest.raises(ValueError, match="Give it with sfreq") as caught:
        call(X)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), copy.code, copy.option) == (ictus.InputError, "rate-unknown", "sfreq")


def test_a_warning_points_at_the_caller_and_can_be_made_an_error():
    with pytest.warns(ictus.IctusWarning, match="no gamma band") as caught:
        ictus.ewt([X, X], sfreq=100)
    assert [(one.filename, one.message.code) for one in caught] == [(__file__, "band-left-out")]

    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(ictus.IctusWarning):
            ictus.ewt(X, sfreq=100)
