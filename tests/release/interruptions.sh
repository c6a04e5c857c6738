#!/usr/bin/env bash
# Kills detect, features and train at many moments, and fills their disk. No file under a final name may be partial.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"
use_ictus

ictus demo > /dev/null || exit 1
for patient in 1 2 3 4 5 6; do
    mkdir -p "archive/sub-$patient"
    cp ictus-demo/synthetic_eeg.edf "archive/sub-$patient/sub-${patient}_eeg.edf"
done

# Each sets the array `command` to a run that writes into the folder $1.
detect() { command=(ictus detect archive -o "$1/events"); }
features() { command=(ictus features archive --features "std,line_length" --window 1 -o "$1/table.csv"); }
train() { command=(ictus train ictus-demo/segments --recipe khaleelulla-vmd -o "$1/model.json"); }

# Whatever stands in the folder $1 under a final name is the same as in the folder $2.
only_whole_files() {
    local file
    while read -r file; do cmp "$1/$file" "$2/$file"; done < <(find "$1" -type f ! -name '.*' ! -path '*/.*/*' -printf '%P\n')
}

survives_kills() {
    local started milliseconds tenth killed=0
    "$1" "whole-$1"
    started=$(date +%s%3N)
    "${command[@]}"
    milliseconds=$(($(date +%s%3N) - started))

    mkdir "killed-$1"
    "$1" "killed-$1"
    for tenth in 2 4 5 6 7 8 9; do
        timeout --signal KILL "$((milliseconds * tenth / 10))e-3" "${command[@]}" || killed=$((killed + 1))
        only_whole_files "killed-$1" "whole-$1"
    done
    [ "$killed" -gt 0 ]

    "${command[@]}"
    diff -r "whole-$1" "killed-$1"
}

# A limit on the size of files fails a write as a full disk does, and needs no root. The runtime's own double mapping would hit it too.
survives_a_full_disk() {
    local status=0 message
    mkdir "full-$1"
    "$1" "full-$1"
    message=$(trap '' XFSZ; ulimit -f 0; DOTNET_EnableWriteXorExecute=0 "${command[@]}" 2>&1) || status=$?
    echo "$message"
    [ "$status" -eq 1 ]
    [[ $message == *"could not be written"* ]]
    [ -z "$(find "full-$1" -type f)" ]
}

for job in detect features train; do
    check "killing $job leaves only whole files, and the next run finishes them" survives_kills "$job"
    check "a full disk stops $job with a message and no file" survives_a_full_disk "$job"
done
