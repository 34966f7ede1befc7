#!/usr/bin/env bash
# Proves in Lean that every bipartite graph on at most N vertices has an interval coloring. It installs
# what is missing, builds, checks shards on all cores, and prints the theorem. The same command resumes.
#
# Usage: scripts/prove.sh N [DIRECTORY]     The shards' ranges go to DIRECTORY, or to runs/proof.
#        scripts/prove.sh --build           Only builds the checker.
set -euo pipefail
# shellcheck source=scripts/prerequisites.sh
source "$(dirname "$0")/prerequisites.sh"

if [[ $* != --build ]] && ! [[ $# -le 2 && ${1:-} =~ ^([1-9]|1[0-8])$ ]]; then
    echo "usage: scripts/prove.sh N [DIRECTORY], for N from 1 to 18. The theorem is false from 19 on." >&2
    exit 2
fi

ensure_lean
lake build >&2
[[ $1 != --build ]] || exit 0
if [[ -z ${GAPLESS:-} ]]; then
    "$root/scripts/run.sh" --version >&2
    GAPLESS=${CARGO_TARGET_DIR:-$root/target}/release/gapless
fi
GAPLESS=$(realpath "$(command -v "$GAPLESS")")
export GAPLESS CHECK=$root/proof/.lake/build/bin/check

# A shard's file has its name only once it is whole. `cat` keeps the progress bars off the terminal.
check_shard() {
    local file=$1 order index count
    IFS=-. read -r order index _ count _ <<<"$file"
    "$GAPLESS" advise "$order" --shard "$index/$count" 2> >(cat >&2) |
        "$CHECK" --part >"$file.$$.partial" || exit 1
    sync "$file.$$.partial" && mv "$file.$$.partial" "$file" && echo "Checked $file" >&2
}
export -f check_shard

# A shard takes up to about a minute.
shards=([15]=2 [16]=16 [17]=256 [18]=16384)
files=()
for ((order = 1; order <= $1; order++)); do
    count=${shards[order]:-1}
    for ((index = 0; index < count; index++)); do
        files+=("$order-$index-of-$count.txt")
    done
done

mkdir -p "${2:-$root/runs/proof}"
cd "${2:-$root/runs/proof}"
# shellcheck disable=SC2016
for file in "${files[@]}"; do
    [[ -e $file ]] || echo "$file"
done | xargs --no-run-if-empty --max-args=1 --max-procs="$(nproc)" bash -c 'check_shard "$0"' ||
    die "a shard was not checked"
rm -f -- *-of-*.txt.*.partial
"$CHECK" --join "$1" "${files[@]}"
