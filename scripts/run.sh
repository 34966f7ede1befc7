#!/usr/bin/env bash
# Builds gapless and searches every bipartite graph on up to 15 vertices, on all cores.
# Given arguments, runs gapless with those instead: scripts/run.sh generate 8 --count
set -euo pipefail
# shellcheck source=scripts/prerequisites.sh
source "$(dirname "$0")/prerequisites.sh"

ensure_build_tools
(($#)) || set -- search 1..15 --out "$root/runs/up-to-15"
exec cargo run --release --locked --manifest-path "$root/Cargo.toml" --package gapless -- "$@"
