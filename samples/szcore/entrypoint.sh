#!/bin/sh
# The SzCORE benchmark names one EDF file in $INPUT, under /data, and wants its events in $OUTPUT, under /output.
set -eu

# It wants a file even for a recording that cannot be read.
exec ictus detect --always-write "${DATA_ROOT:-/data}/${INPUT:?must name an EDF file under /data}" -o "${OUTPUT_ROOT:-/output}/${OUTPUT:?must name a TSV file under /output}"
