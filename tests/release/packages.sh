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
    for package in Ictus Ictus.Parquet Ictus.Reports Ictus.Review Ictus.Cli; do
        python3 -m zipfile -l "$1/$package".[0-9]*.nupkg > listing
        for file in README.md NOTICES.md "$package.xml"; do grep -F "$file" listing; done
        python3 -m zipfile -l "$1/$package".[0-9]*.snupkg | grep -F "$package.pdb"
    done
}

# These two call internals of Ictus, so NuGet must not pair them with another version of it.
depend_on_exact_version() {
    local version
    version=$(basename "$1"/Ictus.[0-9]*.nupkg .nupkg)
    version=${version#Ictus.}
    for package in Ictus.Parquet Ictus.Reports; do
        python3 -m zipfile -e "$1/$package.$version.nupkg" "$package"
        grep -F "<dependency id=\"Ictus\" version=\"[$version]\"" "$package/$package.nuspec"
    done
}

# new_project FOLDER PACKAGE…: makes the console project Example, which uses these packages from that folder.
new_project() {
    cd "$work/from-clone"
    rm -rf Example
    # A folder of its own keeps this build of Ictus out of the user's package cache, which serves the dependencies.
    local cache
    cache=$(dotnet nuget locals global-packages --list | sed 's/^global-packages: //')
    export NUGET_PACKAGES=$work/nuget
    dotnet new console -o Example --no-restore
    for package in "${@:2}"; do dotnet add Example package "$package" --version '*' --no-restore; done
    dotnet restore Example --source "$1" --source "$cache"
}

# examples_run PAGE PATTERN FOLDER PACKAGE…: the C# blocks of a page make one program, which prints the pattern.
examples_run() {
    new_project "${@:3}"
    awk '/^```$/ { inside = 0 } inside { print } /^```csharp$/ { inside = 1 }' "$checkout/$1" > Example/Program.cs
    dotnet run --project Example --no-restore | grep "$2"
}

report_is_written() {
    new_project "$1" Ictus.Reports
    cat > Example/Program.cs << 'END'
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Reports;

using var recording = EegFile.Open("ictus-demo/synthetic_eeg.edf");
var report = new DetectionReport(recording, Detector.BuiltIn.Detect(recording));
report.WriteHtml("from-package.html");
report.WriteSvg("from-package.svg");
END
    dotnet run --project Example --no-restore
    grep -o '1 detection in 10 min' from-package.html
    grep -o '<title>Seizure probability and spectrogram</title>' from-package.svg
}

readme_command_runs() {
    cd "$work/clone"
    dotnet run --project src/Ictus.Cli -c Release -- demo | grep -i synthetic
}

check "the checkout packs" dotnet pack "$checkout" -c Release -o "$work/packages"
check "the packages hold XML docs, symbols, README and notices" hold_docs_symbols_and_notices "$work/packages"
check "Ictus.Parquet and Ictus.Reports need exactly this Ictus" depend_on_exact_version "$work/packages"
check "the tool from the checkout runs demo, evaluate and detect" tool_works "$work/packages" from-checkout

git clone --quiet "file://$checkout" clone
check "the README's first command works in a fresh clone" readme_command_runs
check "a clone packs" env -C clone dotnet pack -c Release
check "the tool from a clone runs demo, evaluate and detect" tool_works "$work/clone/artifacts/packages" from-clone
packages=$work/clone/artifacts/packages
check "a new console project runs the README's example" examples_run README.md 'Seizure at' "$packages" Ictus
check "a new console project runs the library page's examples" \
    examples_run docs/library.md '^1 found' "$packages" Ictus Ictus.Reports
check "a new console project writes a report through Ictus.Reports" report_is_written "$packages"
