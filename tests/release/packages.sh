#!/usr/bin/env bash
# Builds the packages from the checkout and from a clone, and uses them as a newcomer would.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"

tool_works() {
    mkdir "$2"
    cd "$2"
    dotnet tool install Ictus.Cli --tool-path tool --source "$1"
    tool/ictus demo
    tool/ictus evaluate ictus-demo/segments --folds 5 --json | grep '"accuracy"'
    tool/ictus detect ictus-demo/synthetic_eeg.edf -o found_events.tsv
    has_seizure found_events.tsv
}

hold_docs_symbols_and_notices() {
    for package in Ictus Ictus.Parquet Ictus.Cli; do
        python3 -m zipfile -l "$1/$package".[0-9]*.nupkg > listing
        for file in README.md NOTICES.md "$package.xml"; do grep -F "$file" listing; done
        python3 -m zipfile -l "$1/$package".[0-9]*.snupkg | grep -F "$package.pdb"
    done
}

# examples_run PACKAGES PAGE PATTERN: the C# blocks of a page make one program, which prints the pattern.
examples_run() {
    cd "$work/from-clone"
    rm -rf Example
    # A folder of its own keeps this build of Ictus out of the user's package cache, which serves the dependencies.
    local cache
    cache=$(dotnet nuget locals global-packages --list | sed 's/^global-packages: //')
    export NUGET_PACKAGES=$work/nuget
    dotnet new console -o Example --no-restore
    dotnet add Example package Ictus --version '*' --no-restore
    dotnet restore Example --source "$1" --source "$cache"
    awk '/^```$/ { inside = 0 } inside { print } /^```csharp$/ { inside = 1 }' "$checkout/$2" > Example/Program.cs
    dotnet run --project Example --no-restore | grep "$3"
}

readme_command_runs() {
    cd "$work/clone"
    dotnet run --project src/Ictus.Cli -c Release -- demo | grep -i synthetic
}

check "the checkout packs" dotnet pack "$checkout" -c Release -o "$work/packages"
check "the packages hold XML docs, symbols, README and notices" hold_docs_symbols_and_notices "$work/packages"
check "the tool from the checkout runs demo, evaluate and detect" tool_works "$work/packages" from-checkout

git clone --quiet "file://$checkout" clone
check "the README's first command works in a fresh clone" readme_command_runs
check "a clone packs" env -C clone dotnet pack -c Release
check "the tool from a clone runs demo, evaluate and detect" tool_works "$work/clone/artifacts/packages" from-clone
check "a new console project runs the README's example" examples_run "$work/clone/artifacts/packages" README.md 'Seizure at'
check "a new console project runs the library page's examples" examples_run "$work/clone/artifacts/packages" docs/library.md '^1 found'
