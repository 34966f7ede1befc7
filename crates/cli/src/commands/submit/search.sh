#!/bin/bash
# One shard of a search. Written by `gapless submit`.
# shellcheck disable=SC1091,SC2154
source settings

# Where the shards need several arrays, the argument is this array's first shard.
shard=$((${1:-0} + SLURM_ARRAY_TASK_ID))
"$gapless" search "${search[@]}" --shard "$shard/$shards" ${from:+--from "$from"} \
    --out "$out/shards/$shard" &
worker=$!

# USR1 says that the wall time is near. TERM comes from scancel, or from a preemption that Slurm
# requeues by itself.
requeue=false
trap 'requeue=true; kill -USR1 "$worker"' USR1
trap 'requeue=false; kill -TERM "$worker"' TERM

# A signal ends `wait` early, while the search is still saving.
while kill -0 "$worker" 2>/dev/null; do
    wait "$worker"
done
wait "$worker"
status=$?

if $requeue && [ "$status" -gt 2 ]; then
    # That variable would send the request to another cluster, whose job of this number is not ours.
    unset SLURM_CLUSTERS
    scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
fi
exit "$status"
