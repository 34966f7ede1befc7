#!/usr/bin/env bash
# Packages the crates, and unpacks them into a folder that installs without this checkout:
#   scripts/package.sh runs/packages && cd runs/packages && cargo install --path gapless
set -euo pipefail
# shellcheck source=scripts/prerequisites.sh
source "$(dirname "$0")/prerequisites.sh"
(($# == 1)) || die "usage: scripts/package.sh NEW_FOLDER"
[[ ! -e $1 ]] || die "$1 exists already"
ensure_rust

built=$(mktemp -d)
trap 'rm -rf "$built"' EXIT
cargo package --quiet --manifest-path "$root/Cargo.toml" --workspace --exclude gapless-bench \
    --no-verify --target-dir "$built"

mkdir -p "$1/.cargo"
# A package asks for its siblings from the registry, which does not have them.
echo "[patch.crates-io]" >"$1/.cargo/config.toml"
for package in "$built"/package/*.crate; do
    name=$(basename "$package" | sed 's/-[0-9].*//')
    mkdir "$1/$name"
    tar --extract --gzip --file "$package" --directory "$1/$name" --strip-components 1
    [[ $name == gapless ]] || echo "$name.path = \"$name\"" >>"$1/.cargo/config.toml"
done
cp "$built"/package/*.crate "$root/LICENSE" "$1"
