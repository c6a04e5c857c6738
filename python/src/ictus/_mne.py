"""What Ictus needs of MNE's objects. MNE itself is never imported here."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from ._arguments import Picks, pick_indices, pick_list

# Constants of the FIF format: the unit volt, and the kinds EEG, sEEG, DBS and ECoG.
_VOLT = 107
_KINDS = {2: "eeg", 802: "intracranial", 803: "intracranial", 902: "intracranial"}


@dataclass(frozen=True)
class Origin:
    """Where a Raw begins. MNE counts annotations from `meas_date`, and the first sample is `first_time` s later."""

    meas_date: datetime | None = None
    first_time: float = 0.0

    @staticmethod
    def of(raw: Any) -> Origin:
        return Origin(raw.info["meas_date"], float(raw.first_time))


def has_info(x: object) -> bool:
    """Whether it is a Raw, Epochs or Evoked."""
    return hasattr(x, "get_data") and hasattr(x, "info")


def is_raw(x: object) -> bool:
    return has_info(x) and hasattr(x, "first_samp")


def is_info(x: object) -> bool:
    return isinstance(x, dict) and "chs" in x and "sfreq" in x


def is_annotations(x: object) -> bool:
    return hasattr(x, "orig_time") and hasattr(x, "onset")


def units(info: Any) -> list[str]:
    return ["V" if channel["unit"] == _VOLT else "" for channel in info["chs"]]


def kinds(info: Any) -> list[str]:
    return [_KINDS.get(channel["kind"], "other") if channel["unit"] == _VOLT else "other" for channel in info["chs"]]


def describe(info: Any) -> dict[str, object]:
    """The keys of a request that describe all channels."""
    return {
        "sfreq": info["sfreq"],
        "channels": info["ch_names"],
        "units": units(info),
        "kinds": kinds(info),
        "bads": list(info["bads"]),
    }


def expand_types(x: Any, picks: Picks) -> list[str | int]:
    """The picks, with the good channels of a type such as ``"eog"`` in place of its name."""
    names = x.info["ch_names"]
    types = x.get_channel_types()
    expanded: list[str | int] = []
    for pick in pick_list(picks, len(names)):
        if pick in types and pick not in names:
            expanded += [i for i, name in enumerate(names) if types[i] == pick and name not in x.info["bads"]]
        else:
            expanded.append(pick)
    return expanded


def chosen_channels(x: Any, picks: Picks | None) -> list[int]:
    """The indices of the picks, or of the good EEG channels, or without any EEG of all good ones."""
    names = x.info["ch_names"]
    if picks is not None:
        return pick_indices(expand_types(x, picks), names)

    eeg = [i for i, kind in enumerate(kinds(x.info)) if kind != "other"]
    return [i for i in eeg or range(len(names)) if names[i] not in x.info["bads"]]
