#!/usr/bin/env bash
#SBATCH --job-name=ictus-detect
#SBATCH --cpus-per-task=2
#SBATCH --mem=1G
#SBATCH --time=04:00:00
#SBATCH --requeue
# One task of the array: detect.sbatch RECORDINGS OUT TASKS
# The number of tasks is an argument, so that one task can be submitted again alone: sbatch --array 7 detect.sbatch …
set -euo pipefail

ictus detect "$1" -o "$2/events" --shard "$SLURM_ARRAY_TASK_ID/$3" --threads "$SLURM_CPUS_PER_TASK"
