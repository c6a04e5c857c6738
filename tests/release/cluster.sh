#!/usr/bin/env bash
# Runs the Slurm job array on a one-node cluster of its own, and the Snakemake workflow, and compares both with one plain run.
# Usage, as root, with Debian's slurm-wlm, munge and snakemake installed: tests/release/cluster.sh [RECORDINGS]
recordings=$(realpath -e "${1:-${ICTUS_DATA:-$(dirname "$0")/../../../shared/data}/scalp}") || exit 1

# Slurm's daemons listen on every interface, so they get a network that has only a loopback.
if [ -z "${ICTUS_OWN_NETWORK:-}" ]; then
    ICTUS_OWN_NETWORK=1 exec unshare --net "$0" "$recordings"
fi
# Slurm resolves no address at all while 127.0.0.1 is the only one.
ip link set lo up && ip address add 127.0.0.2/8 dev lo || exit 1

# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"
use_ictus

daemons=()
clean_up() {
    scancel --user root 2> /dev/null
    kill "${daemons[@]}" 2> /dev/null
    wait
}

wait_until() {
    local deadline=$((SECONDS + 180))
    until "$@"; do
        [ "$SECONDS" -lt "$deadline" ] || return 1
        sleep 0.5
    done
}

node_is_idle() { [ "$(sinfo --noheader --format %t 2> /dev/null)" = idle ]; }
queue_is_empty() { [ -z "$(squeue --noheader)" ]; }
has_events() { [ -n "$(find "$1" -name '*_events.tsv' -print -quit 2> /dev/null)" ]; }

start_slurm() {
    local node
    node=$(hostname -s)
    mkdir -p slurm/state slurm/spool
    export SLURM_CONF=$work/slurm/slurm.conf
    cat > "$SLURM_CONF" << CONF
ClusterName=ictus
SlurmctldHost=$node(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/slurm/munge.socket
StateSaveLocation=$work/slurm/state
SlurmdSpoolDir=$work/slurm/spool
SlurmctldPidFile=$work/slurm/slurmctld.pid
SlurmdPidFile=$work/slurm/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
NodeName=$node NodeAddr=127.0.0.1 CPUs=4 RealMemory=4096
PartitionName=main Nodes=ALL Default=YES State=UP
CONF
    mungekey --create --keyfile slurm/munge.key
    munged --foreground --force --key-file "$work/slurm/munge.key" --socket "$work/slurm/munge.socket" \
        --pid-file "$work/slurm/munged.pid" --seed-file "$work/slurm/munged.seed" > slurm/munged.log 2>&1 &
    daemons+=($!)
    wait_until test -S slurm/munge.socket
    slurmctld -D > slurm/slurmctld.log 2>&1 &
    daemons+=($!)
    slurmd -D > slurm/slurmd.log 2>&1 &
    daemons+=($!)
}

plain_run() {
    ictus detect "$recordings" -o plain/events
    ictus score "$recordings" plain/events --json > plain/score.json
    has_events plain/events
}

same_as_plain() {
    diff -r plain/events "$1/events"
    cmp plain/score.json "$1/score.json"
}

job_array() {
    "$checkout/samples/slurm/submit.sh" "$recordings" "$1" 4
    wait_until queue_is_empty
    same_as_plain "$1"
}

killed_job_array() {
    "$checkout/samples/slurm/submit.sh" "$recordings" killed 4
    until has_events killed/events || queue_is_empty; do sleep 0.01; done
    scancel --full --signal KILL --state RUNNING --user root
    scancel --user root
    wait_until queue_is_empty
    [ "$(find killed/events -name '*_events.tsv' | wc -l)" -lt "$(find plain/events -name '*_events.tsv' | wc -l)" ]
    job_array killed
}

workflow() {
    snakemake --snakefile "$checkout/samples/snakemake/Snakefile" --cores 2 --config recordings="$recordings" out=workflow shards=4
    same_as_plain workflow
}

start_slurm
check "one plain run" plain_run
check "Slurm starts" wait_until node_is_idle
check "the job array gives the same files" job_array array
check "a job array that is killed and submitted again gives the same files" killed_job_array
check "the Snakemake workflow gives the same files" workflow
