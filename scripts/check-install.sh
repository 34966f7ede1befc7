#!/usr/bin/env bash
# Installs the last commit outside the checkout, from git and from its packages, and has each
# installed program search order 13 from an unrelated folder. Neither build may use libclang.
set -euo pipefail
# shellcheck source=scripts/prerequisites.sh
source "$(dirname "$0")/prerequisites.sh"
ensure_build_tools

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
# The two builds share their dependencies.
export CARGO_TARGET_DIR="$scratch/target"
# Whatever looks for libclang now looks only here, and fails.
export LIBCLANG_PATH="$scratch/no-libclang"

check_search() {
    local program="$scratch/$1/bin/gapless" graphs expected
    mkdir "$scratch/$1/elsewhere"
    (cd "$scratch/$1/elsewhere" && "$program" search 13)
    local summary
    summary=$(find "$scratch/$1/elsewhere" -name summary.csv)
    "$program" verify "$(dirname "$summary")"
    graphs=$(awk -F, '$3 == "true" { sum += $4 } END { print sum }' "$summary")
    expected=$(awk -F, '$1 == 13 { print $2 }' "$root/data/counts.csv")
    [[ $graphs == "$expected" ]] || die "$1: settled $graphs graphs, not $expected"
    echo "ok: $1 settles all $graphs graphs of order 13"
}

git clone --quiet "$root" clone
cargo install --quiet --locked --git "file://$scratch/clone" --root from-git gapless
clone/scripts/package.sh "$scratch/packages"
rm -rf clone
check_search from-git

cargo install --quiet --locked --path packages/gapless --root from-package
check_search from-package
