#!/usr/bin/env bash
# Builds the Python package, installs it in new environments outside the checkout, and runs its tests there.
# It compiles only for this processor. With --all it tests what is released: every level, and both ways of installing.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"
use_ictus
export ICTUS PIP_NO_INDEX=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PYTHONDONTWRITEBYTECODE=1
unset PYTHONPATH ICTUS_BUILD_LEVELS ICTUS_MAX_LEVEL
python=${ICTUS_PYTHON:-/usr/bin/python3}
ictus demo > /dev/null || exit 1

# The levels that this processor can run, fastest first.
levels=()
if grep -qw avx512vl /proc/cpuinfo; then levels+=(x86-64-v4); fi
if grep -qw avx2 /proc/cpuinfo; then levels+=(x86-64-v3); fi
levels+=(baseline)

# install ENVIRONMENT WHAT: NumPy, MNE and the rest come from the system.
install() {
    "$python" -m venv --system-site-packages "$1"
    "$1/bin/python" -m pip install --no-build-isolation --no-deps --ignore-installed "$2"
}

# build_and_install [FLAG…]: the flags are those of `python -m build`.
build_and_install() {
    "$python" -m build --no-isolation --outdir dist "$@" "$checkout/python"
    install from-wheel dist/ictus-*-py3-none-*.whl
}

# works_alone ENVIRONMENT LEVEL [EMULATOR…]: it must choose that level, with nothing on the PATH.
works_alone() {
    env -i PATH="$work/$1/bin" "${@:3}" "$work/$1/bin/python" - "$2" << 'END'
import pathlib, shutil, sys
import ictus

assert shutil.which("dotnet") is None
assert pathlib.Path(ictus.__file__).with_name("py.typed").exists()
with ictus.read("ictus-demo/synthetic_eeg.edf") as night:
    assert len(ictus.detect(night.get_data(tmin=200, tmax=340), 256, channels=night.channels, unit="uV").events) == 1
loaded = pathlib.Path("/proc/self/maps").read_text()
assert f"/ictus/lib/{sys.argv[1]}/libictus.so" in loaded and "libcoreclr" not in loaded
END
}

# Prints a line for each test. The command is held to the same instructions, since they change the last digits.
run_tests() {
    local settings=("ICTUS_MAX_LEVEL=$1") status=0
    if [ "$1" = x86-64-v3 ]; then settings+=(DOTNET_EnableAVX512=0); fi
    if [ "$1" = baseline ]; then settings+=(DOTNET_EnableAVX=0); fi
    env "${settings[@]}" from-wheel/bin/python -m pytest -q -rpfEs -p no:cacheprovider --basetemp "$work/pytest" \
        "$checkout/python/tests" > pytest.log 2>&1 || status=$?
    sed -n -E -e "s/^PASSED [^:]*::/ok - $1: /p" -e "s/^(FAILED|ERROR) /not ok - $1: /p" \
        -e 's/^SKIPPED .*/ok - & # SKIP/p' pytest.log
    if [ "$status" -ne 0 ]; then
        grep -v '^PASSED ' pytest.log | tail -n 200 | sed 's/^/#   /'
        failures=$((failures + 1))
    fi
}

if [ "${1:-}" != --all ]; then
    ICTUS_BUILD_LEVELS=${levels[0]} check "a wheel builds and installs" build_and_install --wheel
    check "the wheel works with no dotnet on the PATH" works_alone from-wheel "${levels[0]}"
    run_tests "${levels[0]}"
    exit
fi

check "a wheel builds from the source distribution, and installs" build_and_install
check "the wheel works with no dotnet on the PATH" works_alone from-wheel "${levels[0]}"
for level in "${levels[@]}"; do run_tests "$level"; done

if emulator=$(command -v qemu-x86_64); then
    check "an emulated Haswell gets the library for AVX2" works_alone from-wheel x86-64-v3 "$emulator" -cpu Haswell
    check "an emulated Core 2 gets the baseline" works_alone from-wheel baseline "$emulator" -cpu core2duo
else
    echo "ok - old processors get a working library # SKIP Install qemu-user."
fi

commit=$(git -C "$checkout" rev-parse HEAD)
ICTUS_BUILD_LEVELS=${levels[0]} check "it installs from a git URL" \
    install from-git "git+file://$checkout@$commit#subdirectory=python"
check "that works with no dotnet on the PATH" works_alone from-git "${levels[0]}"
