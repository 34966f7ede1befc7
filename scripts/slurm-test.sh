#!/usr/bin/env bash
# Runs `gapless submit` on a real one-node Slurm, which it starts and stops. One task is warned of
# its wall time in mid-run, and must requeue itself, resume, merge and verify.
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

start_slurm
jobs=$(gapless submit "$@" --shards 3 --wall-time 30m --out "$out")
array=${jobs%%$'\n'*}

wait_until test -e "$out/shards/0/summary.csv"
sleep 1
scancel --batch --signal USR1 "${array}_0"
wait_until queue_is_empty

tail -n 20 "$out/slurm/shard-0.log" "$out/slurm/finish.log"
grep -q '^stopped at' "$out/slurm/shard-0.log"
grep -Eq ': [1-9][0-9]* of [0-9]+ units done; threads: 1$' "$out/slurm/shard-0.log"
scontrol show job "${array}_0" | grep 'Restarts=1' >/dev/null
scontrol show job "${jobs##*$'\n'}" | grep 'JobState=COMPLETED' >/dev/null
echo "Passed: task 0 was requeued in mid-run and resumed, and the shards were merged and verified."
