#!/usr/bin/env bash
# Plants every fault that cargo-mutants knows in the kernel, one at a time, and runs the kernel's
# tests. It fails unless those that survive are exactly the ones in crates/kernel/harmless-mutants.txt.
set -euo pipefail
# shellcheck source=scripts/prerequisites.sh
source "$(dirname "$0")/prerequisites.sh"
cd "$root"

ensure_build_tools
target=$(realpath --canonicalize-missing "${CARGO_TARGET_DIR:-target}")
PATH="$PATH:$target/tools/bin"
have cargo-mutants || cargo install --quiet --locked --root "$target/tools" cargo-mutants@27.1.0
mkdir -p "$target"

# A mutant that loops may also allocate without end.
ulimit -d $((4 << 20))

# Each mutant is built in a copy of the tree. Overflow checks are off, as they are in a release, so
# that only the tests' own assertions can catch what a release would not.
status=0
env -u CARGO_TARGET_DIR CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false RUST_BACKTRACE=0 \
    cargo mutants --package gapless-kernel --gitignore true --output "$target" \
    --jobs "$(nproc)" --timeout 30 -- --test kernel --test panics || status=$?
# 2 means that some mutants survived, and 3 that some never finished, which proves nothing wrong.
[[ $status == [023] ]] || exit "$status"

# A mutant is named by its function, its change and the text of its line, which outlast its position.
survivors() {
    while IFS=: read -r file line _ change; do
        printf '%s @ %s\n' "${change# }" "$(sed -n "${line}s/^ *//p" "$file")"
    done <"$target/mutants.out/missed.txt"
}
diff <(grep -Ev '^(#|$)' crates/kernel/harmless-mutants.txt | sort) <(survivors | sort)
echo "Every mutant that could make the kernel unsound is caught."
