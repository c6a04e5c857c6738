import pickle
import zipfile

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import ictus


def test_a_recording_has_what_mne_reads_in_microvolts(night, raw):
    with ictus.read(night) as recording:
        assert recording.channels == recording.eeg_channels == raw.ch_names
        assert (recording.sfreq, recording.duration, recording.units[0], recording.gaps) == (256, 600, "uV", [])
        assert [note.description for note in recording.annotations] == list(raw.annotations.description)
        assert_allclose(recording.get_data(tmin=2, tmax=3), 1e6 * raw.get_data(start=512, stop=768), atol=1e-9)

        f7, t7 = recording.get_data(["F7", raw.ch_names.index("T7")], tmax=1)
        assert_allclose(recording.get_data("F7-T3", tmax=1)[0], f7 - t7, atol=1e-9)


def test_steps_of_preparation_apply(night):
    with ictus.read(night, montage="average", exclude=["Fz"]) as recording:
        assert len(recording.channels) == 18
        assert_allclose(recording.get_data(tmax=1).mean(axis=0), 0, atol=1e-9)


@pytest.mark.parametrize("name", ["plain_73.mat", "eeglab_73.mat", "many_chunks_73.mat"])
def test_matlab_7_3_files_are_read_without_reflection(name, checkout):
    folder = checkout / "tests/Ictus.Tests/Formats/Arrays/Fixtures"
    assert_array_equal(ictus.read(folder / name).get_data(), ictus.read(folder / "c_order.npy").get_data())


def test_a_workbook_is_read(tmp_path):
    main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    rows = "".join(f'<row r="{i}"><c r="A{i}"><v>{i % 7}</v></c></row>' for i in range(1, 101))

    def link(kind, target):
        return (
            '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
            f'<Relationship Id="a" Type="{office}/{kind}" Target="{target}"/></Relationships>'
        )

    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("_rels/.rels", link("officeDocument", "xl/workbook.xml"))
        book.writestr("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml"))
        sheet = '<sheet name="EEG" sheetId="1" r:id="a"/>'
        book.writestr("xl/workbook.xml", f'<workbook {main} xmlns:r="{office}"><sheets>{sheet}</sheets></workbook>')
        book.writestr("xl/worksheets/sheet1.xml", f"<worksheet {main}><sheetData>{rows}</sheetData></worksheet>")
    assert_array_equal(ictus.read(tmp_path / "a.xlsx").get_data(), [np.arange(1, 101) % 7])


def test_text_is_read_in_the_given_encoding_from_a_path_that_is_not_ascii(tmp_path):
    path = tmp_path / "ночь 1.csv"
    path.write_text("Лоб;Темя\n" + "1,5;-2,5\n-3,5;4,5\n" * 50, encoding="cp1251")
    recording = ictus.read(path, sfreq=100, encoding="cp1251", decimal="comma")
    assert recording.channels == ["Лоб", "Темя"]
    assert_array_equal(recording.get_data(tmax=0.02), [[1.5, -3.5], [-2.5, 4.5]])


def test_a_gap_is_listed_and_is_not_read_across(checkout):
    recording = ictus.read(checkout / "tests/Ictus.Tests/Formats/Arrays/Fixtures/events_73.set")
    assert recording.gaps == [(20, 25)]
    with pytest.raises(ictus.InputError, match="tmin and tmax"):
        recording.get_data()


def test_a_closed_recording_is_refused_and_a_pickled_one_opens_again(night):
    with ictus.read(night) as recording:
        copy = pickle.loads(pickle.dumps(recording))
        expected = recording.get_data(tmax=1)
    recording.close()

    assert_array_equal(copy.get_data(tmax=1), expected)
    for use in recording.get_data, lambda: recording.annotations, lambda: ictus.detect(recording):
        with pytest.raises(ictus.InputError, match="closed"):
            use()


@pytest.mark.parametrize("open_file", [ictus.read, ictus.detect, ictus.load_model])
def test_missing_and_damaged_files_are_input_errors_that_name_them(open_file, tmp_path):
    (tmp_path / "damaged.edf").write_bytes(b"0       " + bytes(range(256)))
    for path in tmp_path / "missing.edf", tmp_path / "damaged.edf", tmp_path:
        with pytest.raises(ictus.InputError, match=path.name):
            open_file(path)
