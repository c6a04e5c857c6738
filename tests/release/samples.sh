#!/usr/bin/env bash
# Runs the samples, and has MNE and NumPy read what ictus writes. The C# samples must have been built: dotnet build.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"
use_ictus

ictus demo > /dev/null || exit 1
recording=$work/ictus-demo/synthetic_eeg.edf

sample_prints() {
    dotnet run --no-build --project "$checkout/samples/csharp" -- "${@:2}" | grep -E "$1"
}

python_reads_the_output() {
    python3 "$checkout/samples/python/seizures.py" "$recording" | grep -E 'seizure from [0-9]+'
}

szcore_entry_point_writes_events() {
    mkdir -p data/sub-01 output
    cp "$recording" "data/sub-01/a run_eeg.edf"
    DATA_ROOT=$work/data OUTPUT_ROOT=$work/output INPUT="sub-01/a run_eeg.edf" OUTPUT="sub-01/a run_events.tsv" "$checkout/samples/szcore/entrypoint.sh"
    has_seizure "output/sub-01/a run_events.tsv"
    if INPUT='' OUTPUT='' "$checkout/samples/szcore/entrypoint.sh"; then false; fi
}

# The image of the benchmark has no OpenSSL, and the runtime aborts if it looks for that in vain.
needs_no_openssl() {
    LD_DEBUG=files ictus detect "$recording" -o plain_events.tsv --report plain.html 2> loaded
    grep -q 'file=.*libSystem.Native\|file=libstdc++' loaded
    if grep 'file=libssl' loaded; then false; fi
}

check "C#: decompose and classify" sample_prints 'is labelled seizure' classify ictus-demo/segments
check "C#: live detection" sample_prints 'Seizure from' live "$recording"
check "C#: a feature of one's own" sample_prints 'crest_factor.* [0-9]+\.[0-9]+ ?%' feature ictus-demo/segments
check "Python calls ictus and reads its output" python_reads_the_output
check "the SzCORE entry point writes events, and refuses empty names" szcore_entry_point_writes_events
check "detection loads no OpenSSL" needs_no_openssl

python=${ICTUS_PYTHON:-/usr/bin/python3}
if "$python" -c 'import mne' 2> /dev/null; then
    check "MNE and NumPy read what ictus writes" "$python" "$checkout/tests/interop/check.py" "$ICTUS"
else
    echo "ok - MNE and NumPy read what ictus writes # SKIP Set ICTUS_PYTHON to a Python that has MNE."
fi
