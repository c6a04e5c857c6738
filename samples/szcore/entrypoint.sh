#!/bin/sh
# The SzCORE benchmark names one EDF file in $INPUT, under /data, and wants its events in $OUTPUT, under /output.
set -eu

exec ictus detect "${DATA_ROOT:-/data}/${INPUT:?must name an EDF file under /data}" -o "${OUTPUT_ROOT:-/output}/${OUTPUT:?must name a TSV file under /output}"
