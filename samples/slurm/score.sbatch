#!/usr/bin/env bash
#SBATCH --job-name=ictus-score
#SBATCH --mem=1G
#SBATCH --time=00:30:00
# Runs once every task has succeeded: score.sbatch RECORDINGS OUT
set -euo pipefail

ictus score "$1" "$2/events" --json > "$2/score.json.partial"
mv "$2/score.json.partial" "$2/score.json"
