#!/usr/bin/env bash
# Trains the built-in recipe without the six healthy people of scalp/, and adds artefacts to their EEG. The model gets
# the built-in threshold, which spares the folds. It takes a few minutes, so it is no part of .ci/run.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"

data=${ICTUS_DATA:-$checkout/../shared/data}
shipped=$checkout/src/Ictus/Detection/BuiltIn/detector.model.json

train_without_healthy_people() {
    mkdir scalp
    cp -r "$data"/scalp/sub-PN* "$data"/scalp/sub-chb* scalp
    chmod -R u+w scalp
    ictus recipes detector | sed 's/"folds": [0-9]*/"folds": 0/' > recipe.json
    ictus train scalp "$data/corpus" --recipe recipe.json -o model.json
    sed -i "s/^  \"threshold\": .*/$(grep '^  "threshold": ' "$shipped")/" model.json
}

use_ictus
check "a detector trains without them" train_without_healthy_people
check "no artefact gives an event in any of them" \
    dotnet test "$checkout/tests/Ictus.Tests" --filter ArtefactTests --environment ICTUS_DETECTOR="$work/model.json"
