#!/usr/bin/env bash
# Trains the built-in detector again, and checks that the result is the model that is shipped. It takes some
# minutes, so it is no part of .ci/run. With --write it replaces the shipped model instead.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"

data=${ICTUS_DATA:-$checkout/../shared/data}
shipped=$checkout/src/Ictus/Detection/BuiltIn/detector.model.json

use_ictus
check "the built-in recipe trains" ictus train "$data/scalp" "$data/corpus" --recipe detector -o model.json
if [ "${1:-}" = --write ]; then
    check "the shipped model is replaced" cp model.json "$shipped"
else
    check "the result is the shipped model, byte for byte" cmp model.json "$shipped"
fi
