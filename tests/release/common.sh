# shellcheck shell=bash
# What the scripts in this folder share. Each runs in an empty folder and prints one "ok" or "not ok" line for each check.
set -uo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
failures=0
clean_up() { :; }
trap 'clean_up; rm -rf "$work"; [ "$failures" -eq 0 ] || exit 1' EXIT
cd "$work" || exit 1

# check "what it proves" COMMAND…: the command stops at its first failure, and its output is shown only then.
check() {
    (set -e; "${@:2}") > "$work/check.log" 2>&1
    # Testing the status with `if` would switch off `set -e` inside the command.
    # shellcheck disable=SC2181
    if [ $? -eq 0 ]; then
        echo "ok - $1"
    else
        echo "not ok - $1"
        tail -n 30 "$work/check.log" | sed 's/^/#   /'
        failures=$((failures + 1))
    fi
}

# Puts the command on the PATH as ictus: the executable in $ICTUS, or else one that is built now.
use_ictus() {
    if [ -z "${ICTUS:-}" ]; then
        dotnet build "$checkout/src/Ictus.Cli" -c Release -v quiet >&2 || exit 1
        ICTUS=$checkout/src/Ictus.Cli/bin/Release/net10.0/Ictus.Cli
    fi
    mkdir "$work/bin"
    ln -s "$ICTUS" "$work/bin/ictus"
    PATH=$work/bin:$PATH
}

# Succeeds if an event file holds a seizure.
has_seizure() {
    cut -f 3 "$1" | grep -q '^sz'
}
