#!/usr/bin/env bash
# Compiles programs against each released commit, and runs them on today's library without compiling them again.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"

releases=(13b8896)
program=tests/release/released-program
detector=$checkout/tests/Ictus.Cli.Tests/Promises/format-1/detector.json

use_ictus
today=$(dirname "$ICTUS")
ictus demo > /dev/null || exit 1

# Builds the release's own samples and our program, both against the release's library.
builds() {
    mkdir -p "$1/$program"
    git -C "$checkout" archive "$1" | tar -x -C "$1"
    cp "$checkout/$program"/*.cs "$checkout/$program"/*.csproj "$checkout/$program"/*.props "$1/$program"
    dotnet build "$1/$program" -o "$1/old" -p:RunAnalyzers=false
    dotnet build "$1/samples/csharp" -o "$1/old" -p:RunAnalyzers=false -p:GenerateDependencyFile=false
    cp -r "$1/old" "$1/new"
    cp "$today"/*.dll "$1/new"
    cmp "$today/Ictus.dll" "$1/new/Ictus.dll"
}

# prints_the_same RELEASE PROGRAM ARGUMENT…
prints_the_same() {
    dotnet "$1/old/$2.dll" "${@:3}" > old.txt
    dotnet "$1/new/$2.dll" "${@:3}" > new.txt
    [ -s old.txt ]
    diff old.txt new.txt
}

# The live sample uses the built-in detector, which a release may improve.
finds_a_seizure() {
    dotnet "$1/new/Samples.dll" live ictus-demo/synthetic_eeg.edf | grep -i seizure
}

keeps_its_api() {
    local record
    for record in "$1"/src/*/PublicAPI.Shipped.txt; do
        diff /dev/null <(comm -23 <(sort "$record") <(sort "$checkout/${record#"$1"/}"))
    done
}

for release in "${releases[@]}"; do
    check "programs compile against $release" builds "$release"
    check "every line of the API record of $release is still there" keeps_its_api "$release"
    check "a program of $release prints the same today" prints_the_same "$release" ReleasedProgram "$detector"
    check "the classify sample of $release prints the same today" prints_the_same "$release" Samples classify ictus-demo/segments
    check "the feature sample of $release prints the same today" prints_the_same "$release" Samples feature ictus-demo/segments
    check "the live sample of $release finds the seizure today" finds_a_seizure "$release"
done
