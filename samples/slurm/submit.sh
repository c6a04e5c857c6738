#!/usr/bin/env bash
# Finds the seizures of an archive with a job array, then scores them against its annotations.
# Usage: submit.sh RECORDINGS OUT [TASKS]
# After a failure or a timeout, run it again as it was: recordings that are done are passed over.
set -euo pipefail

recordings=${1:?Give the folder of recordings}
out=${2:?Give a folder for the results}
tasks=${3:-16}
here=$(dirname "$0")

mkdir -p "$out/logs"
array=$(sbatch --parsable --array "0-$((tasks - 1))" --output "$out/logs/detect-%A_%a.log" "$here/detect.sbatch" "$recordings" "$out" "$tasks")
array=${array%%;*}
sbatch --dependency "afterok:$array" --kill-on-invalid-dep yes --output "$out/logs/score-%j.log" "$here/score.sbatch" "$recordings" "$out"
echo "Events will be in $out/events, and the score in $out/score.json."
