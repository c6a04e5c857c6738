import pickle
import runpy
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import ictus


def test_the_typed_functions_are_those_of_the_catalogue(checkout):
    expected = runpy.run_path(str(checkout / "python/tools/write_methods.py"))["source"]()
    written = Path(ictus.__file__).with_name("_methods.py").read_text(encoding="utf-8")
    assert written == expected, "Run python/tools/write_methods.py."


def test_vmd_finds_the_frequencies_of_two_tones():
    seconds = np.arange(1024) / 256
    result = ictus.decompose(np.sin(2 * np.pi * 5 * seconds) + np.sin(2 * np.pi * 40 * seconds), "vmd", 256, modes=2)
    assert result.modes.shape == (2, 1024)
    assert result.converged
    assert_allclose(result.centre_hz, [5, 40], atol=0.1)


@pytest.mark.parametrize("method", ["emd", "emd:modes=3", "ceemdan:trials=3", "vmd:iterations=20", "ewt", "dwt"])
@pytest.mark.parametrize("shape", [(2, 3, 200), (70, 1000)])
def test_a_batch_gives_what_each_signal_gives_alone(method, shape, noise):
    x = noise(*shape)
    batch = ictus.decompose(x, method, sfreq=256)
    assert_allclose(batch.modes.sum(axis=-2) + batch.residue, x, atol=1e-10)
    for index in np.ndindex(shape[:-1]):
        alone = ictus.decompose(x[index], method, sfreq=256, threads=1)
        assert batch.n_modes[index] == len(alone.modes)
        assert_array_equal(batch.modes[index][: len(alone.modes)], alone.modes)
        assert_array_equal(batch.centre_hz[index][: len(alone.modes)], alone.centre_hz)


def test_a_signal_with_fewer_modes_gets_zeros(noise):
    result = ictus.emd([noise(256), np.arange(256)], sfreq=256)
    assert result.n_modes[0] > result.n_modes[1] == 0
    assert not result.modes[1].any()
    assert np.isnan(result.centre_hz[1]).all()
    assert ictus.emd(np.arange(256), sfreq=256).centre_hz.shape == (0,)


def test_memory_that_is_used_again_holds_nothing_of_an_earlier_result(noise):
    x = noise(200, 1000)
    shape = ictus.emd(x).modes.shape
    x[100] = 0
    modes = ictus.emd(x).modes
    assert modes.shape == shape
    assert not modes[100].any()


def test_a_multichannel_method_takes_the_channels_of_each_epoch_together(noise):
    x = noise(2, 3, 200)
    batch = ictus.mvmd(x, sfreq=256)
    assert_array_equal(batch.modes[1], ictus.mvmd(x[1]).modes)
    assert_array_equal(batch.centre_hz[1, 0], batch.centre_hz[1, 2])


@pytest.mark.parametrize(
    "convert",
    [
        np.ndarray.tolist,
        np.asfortranarray,
        pd.DataFrame,
        np.ma.masked_invalid,
        lambda x: x.astype(np.int16),
        lambda x: x.astype(np.float32),
        lambda x: x.astype(">f8"),
        lambda x: x.astype(object),
        lambda x: np.repeat(x, 2, axis=1)[:, ::2],
        lambda x: np.frombuffer(b" " + x.tobytes(), offset=1).reshape(x.shape),
    ],
)
def test_any_form_of_the_same_numbers_gives_the_same_modes(convert, noise):
    x = noise(3, 128).round()
    assert_array_equal(ictus.emd(convert(x)).modes, ictus.emd(x).modes)


def test_options_may_be_numbers_of_numpy(noise):
    x = noise(256)
    result = ictus.ewt(x, np.float32(256), bands=np.array([10, 20]), seed=np.int64(1))
    assert_array_equal(result.modes, ictus.ewt(x, 256, bands=[10, 20]).modes)


def test_the_seed_fixes_the_noise(noise):
    first, again, other = (ictus.eemd(noise(256), trials=4, modes=3, seed=seed).modes for seed in (1, 1, 2))
    assert_array_equal(first, again)
    assert not np.array_equal(first, other)


def test_a_large_result_outlives_its_object_and_can_be_changed_and_pickled(noise):
    x = noise(50, 4000)
    residue = ictus.dwt(x).residue[10:]
    expected = pickle.loads(pickle.dumps(ictus.dwt(x))).residue[10:]
    ictus.dwt(-x)
    assert_array_equal(residue, expected)
    residue += 1


@pytest.mark.parametrize(
    ("shape", "arguments", "table_shape", "last_column"),
    [
        ((100,), {}, (1, 1), "std"),
        ((4, 100), {}, (4, 1), "std"),
        ((2, 100), {"channels": ["C3", "C4"]}, (1, 2), "C4_std"),
        ((4, 2, 100), {}, (4, 2), "ch2_std"),
        ((3, 4, 2, 100), {}, (3, 4, 2), "ch2_std"),
    ],
)
def test_a_table_has_a_row_for_each_epoch_and_columns_for_each_channel(
    shape, arguments, table_shape, last_column, noise
):
    x = noise(*shape)
    table = ictus.features(x, "std", **arguments)
    assert_allclose(table.values, x.std(axis=-1, ddof=1).reshape(table_shape))
    assert table.to_pandas().columns[-1] == table.columns[-1] == last_column
    assert_array_equal(table.to_pandas().to_numpy().ravel(), np.asarray(table).ravel())


def test_a_unit_converts_to_microvolts_and_picks_choose_channels(noise):
    x = noise(2, 3, 100)
    table = ictus.features(x, ["std"], unit="mV", channels=["A", "B", "C"], picks=["C", 0])
    assert table.columns == ["C_std", "A_std"]
    assert_allclose(table.values, 1000 * x[:, [2, 0]].std(axis=-1, ddof=1))


def test_a_recipe_may_be_a_file_or_its_contents(noise, tmp_path):
    path = tmp_path / "mine.json"
    path.write_text('{"blocks": [{"method": "dwt:levels=1", "residue": true, "features": ["rms"]}]}')
    contents = {"blocks": [{"method": {"name": "dwt", "levels": 1}, "residue": True, "features": ["rms"]}]}
    for recipe in path, contents:
        assert ictus.features(noise(100), recipe=recipe).columns == ["d1_rms", "residue_rms"]
