import re


def test_the_code_of_the_manual_runs_and_its_samples_find_the_seizure(checkout, demo, monkeypatch):
    page = (checkout / "docs/python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(demo.parent)
    names = {}
    for block in re.findall(r"^```python\n(.*?)^```", page, re.MULTILINE | re.DOTALL):
        exec(block, names)

    assert names["accuracy"].mean() > 0.9
    assert list(names["raw"].annotations.description).count("seizure") == 1
    assert names["scores"].event.sensitivity == 1
