#!/usr/bin/env bash
# The kernel must leave nothing open up to order 16, and exactly the counterexamples of two splits of
# order 19. This takes a few minutes.
set -euo pipefail
# shellcheck source=scripts/prerequisites.sh
source "$(dirname "$0")/prerequisites.sh"
cd "$root"

ensure_build_tools
cargo build --release --locked
gapless=${CARGO_TARGET_DIR:-target}/release/gapless

"$gapless" prove 1..16

leaves_open() {
    local parts=$1 count=$2 open status=0
    open=$("$gapless" prove 19 --parts "$parts") || status=$?
    ((status == 1)) || die "prove ended with status $status on $parts"
    (($(sort -u <<<"$open" | wc -l) == count)) || die "$parts should have $count open: $open"
    (($("$gapless" color <<<"$open" | grep -c ',uncolorable,') == count)) ||
        die "a graph that is open in $parts was not refuted: $open"
}
leaves_open 4+15 1
leaves_open 5+14 3
echo "The kernel leaves open exactly the counterexamples."
