"""Calls ictus from Python and reads what it gives back. Usage: python3 seizures.py RECORDING.edf"""

import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path


def ictus(*arguments: object) -> dict:
    """Runs a command and returns its JSON document. Warnings and errors go to this program's standard error."""
    done = subprocess.run(["ictus", *map(str, arguments), "--json"], stdout=subprocess.PIPE, encoding="utf-8", check=True)
    return json.loads(done.stdout)


def rows(path: Path, delimiter: str = ",") -> list[dict[str, str]]:
    """With pandas: read_csv(path, sep=delimiter, float_precision="round_trip")."""
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def main(recording: str) -> None:
    info = ictus("info", recording)
    print(f"{len(info['channels'])} channels, {info['durationSeconds']:.0f} s")

    with tempfile.TemporaryDirectory() as folder:
        events, table = Path(folder, "events.tsv"), Path(folder, "table.csv")

        ictus("detect", recording, "-o", events)
        for event in rows(events, "\t"):
            if event["eventType"] != "bckg":
                print(f"seizure from {event['onset']} s for {event['duration']} s in {event['channels']}")

        ictus("features", recording, "--channel", 1, "--method", "ewt", "--features", "std", "--window", 4, "-o", table)
        loudest = max(rows(table), key=lambda row: float(row["theta_std"]))
        print(f"theta is strongest in the first channel from {loudest['start']} s")


if __name__ == "__main__":
    main(sys.argv[1])
