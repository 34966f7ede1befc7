#!/usr/bin/env bash
# Runs `gapless submit` on a real one-node Slurm, which it starts and stops: a task that requeues
# itself, a change in the number of shards, several arrays, wall times, and users' options.
#
# Usage, as root: scripts/slurm-test.sh [ARGUMENTS OF A SEARCH THAT TAKES 10 s OR MORE]
# It needs Debian's slurmctld, slurmd, slurm-client and munge, and gapless on the PATH.
set -euo pipefail

(($#)) || set -- 14 --parts 6+8 --engine each
for program in gapless munged mungekey slurmctld slurmd sbatch; do
    command -v "$program" >/dev/null || { echo "$program is not on the PATH" >&2 && exit 1; }
done

scratch=$(mktemp -d)
out=$scratch/out
daemons=()
# A configuration, a key and ports of its own keep this apart from any Slurm that is installed.
export SLURM_CONF=$scratch/slurm.conf

clean_up() {
    local status=$?
    if ((status != 0)); then
        tail -n 20 "$scratch"/*.log "$out"/slurm/*.log >&2 || true
        timeout 10 scancel --user root || true
        sleep 2
    fi
    kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$scratch"
}
trap clean_up EXIT

wait_until() {
    local deadline=$((SECONDS + 600))
    until "$@"; do
        ((SECONDS < deadline)) || { echo "waited in vain for: $*" >&2 && return 1; }
        sleep 0.2
    done
}

start_slurm() {
    local host
    host=$(hostname -s)
    chmod 755 "$scratch"
    mkdir "$scratch/state" "$scratch/spool"
    cat >"$SLURM_CONF" <<EOF
ClusterName=gapless-test
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$scratch/munge.socket,cred_expire=10
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=2,batch_sched_delay=0
MaxArraySize=4
MpiDefault=none
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN
PartitionName=main Nodes=ALL Default=YES State=UP
EOF
    mungekey --create --keyfile "$scratch/munge.key"
    munged --foreground --socket "$scratch/munge.socket" --key-file "$scratch/munge.key" \
        --pid-file "$scratch/munged.pid" --seed-file "$scratch/munged.seed" &>"$scratch/munged.log" &
    daemons+=($!)
    wait_until test -S "$scratch/munge.socket"
    slurmctld -D &>"$scratch/slurmctld.log" &
    daemons+=($!)
    slurmd -D &>"$scratch/slurmd.log" &
    daemons+=($!)
    wait_until node_is_idle
}

node_is_idle() { [[ $(sinfo --noheader --format %t) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

field() { squeue --noheader --jobs "$1" --format "$2" | sort -u; }
same() { [[ $1 == "$2" ]] || { echo "got '$1' in place of '$2'" >&2 && return 1; }; }
has_completed() { scontrol show job "$1" | grep 'JobState=COMPLETED' >/dev/null; }
is_refused() { ! gapless submit "$@"; }
# The column cpu_seconds is the eighth.
results() { cut -d, -f1-7,9- "$1/summary.csv" && cat "$1/uncolorable.csv"; }

# Sets `jobs` to the jobs' numbers.
submit() {
    local numbers
    numbers=$(gapless submit "$@")
    mapfile -t jobs <<<"$numbers"
}

a_warned_task_requeues_itself() {
    # The fifth shard is task 0 of the second array.
    submit "$@" --shards 5 --wall-time 30m --out "$out"
    wait_until test -e "$out/shards/4/summary.csv"
    sleep 0.5
    scancel --batch --signal USR1 "${jobs[1]}_0"
    wait_until queue_is_empty
    grep -q '^stopped at' "$out/slurm/shard-4+0.log"
    grep -Eq ': [1-9][0-9]* of [0-9]+ units done; threads: 1$' "$out/slurm/shard-4+0.log"
    scontrol show job "${jobs[1]}_0" | grep 'Restarts=1' >/dev/null
    has_completed "${jobs[-1]}"
    same "$(results "$out")" "$(results "$scratch/unbroken")"
}

a_canceled_search_goes_on_in_more_shards_under_a_throttle() {
    submit "$@" --shards 3 --out "$out"
    wait_until test -e "$out/shards/0/summary.csv"
    is_refused "$@" --shards 10 --out "$out"
    sleep 1
    scancel "${jobs[@]}"
    wait_until queue_is_empty
    submit "$@" --shards 10 --throttle 1 --out "$out"
    same "${#jobs[@]}" 4
    grep -q '"receipts"' "$out/slurm/start-1/checkpoint.json"
    local most=0 running
    until queue_is_empty; do
        running=$(squeue --noheader --array --states running | wc -l)
        most=$((running > most ? running : most))
        sleep 0.1
    done
    same "$most" 1
    has_completed "${jobs[-1]}"
    same "$(results "$out")" "$(results "$scratch/unbroken")"
}

wall_times_mean_what_they_mean_to_sbatch() {
    for time in 240 90:30 04:00:00 1-12 1-00:30 1-00:00:00 0; do
        submit 12 --shards 2 --wall-time "$time" --out "$out" -- --hold
        jobs+=("$(sbatch --parsable --hold --time "$time" --wrap true)")
        same "$(field "${jobs[0]}" %l)" "$(field "${jobs[-1]}" %l)"
        scancel "${jobs[@]}"
    done
}

the_merge_waits_for_the_tasks_whatever_the_options() {
    local gate
    gate=$(sbatch --parsable --hold --output /dev/null --wrap true)
    SBATCH_ARRAY_INX=0-1 submit 12 --shards 2 --out "$out" -- --quiet --dependency "afterok:$gate"
    same "$(field "${jobs[0]}" %E)" "afterok:$gate(unfulfilled)"
    same "$(field "${jobs[1]}" '%E %K')" "afterany:${jobs[0]}_*(unfulfilled) N/A"
    scontrol release "$gate"
    wait_until queue_is_empty
    has_completed "${jobs[1]}"
}

a_refusal_leaves_nothing_in_the_way() {
    gapless submit 11 --shards 9 --dry-run --out "$out" >/dev/null
    is_refused 12 --shards 6 --out "$out" -- --array=0-3%2
    is_refused 12 --shards 6 --out "$out" -- --partition=none
    submit 13 --shards 2 --out "$out" -- --wait
    gapless verify "$out" >/dev/null
}

start_slurm
gapless search "$@" --out "$scratch/unbroken" >/dev/null
for check in a_warned_task_requeues_itself \
    a_canceled_search_goes_on_in_more_shards_under_a_throttle \
    wall_times_mean_what_they_mean_to_sbatch \
    the_merge_waits_for_the_tasks_whatever_the_options \
    a_refusal_leaves_nothing_in_the_way; do
    out=$scratch/$check
    "$check" "$@"
    echo "Passed: ${check//_/ }."
done
