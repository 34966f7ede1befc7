#!/usr/bin/env bash
# Installs what the tests need, then runs every linter and test.
set -euo pipefail
# shellcheck source=scripts/prerequisites.sh
source "$(dirname "$0")/prerequisites.sh"
cd "$root"

step() {
    printf '\n== %s (at %d s)\n' "$1" "$SECONDS"
}

have_libclang() {
    [[ -n ${LIBCLANG_PATH:-} ]] || compgen -G '/usr/lib*/libclang.so' >/dev/null ||
        compgen -G '/usr/lib/llvm-*/lib/libclang.so' >/dev/null
}

step "System packages"
ensure_build_tools
missing=()
have_libclang || missing+=(libclang-dev)
have nauty-geng || have geng || missing+=(nauty)
have cadical || missing+=(cadical)
have dot || missing+=(graphviz)
have rsvg-convert || missing+=(librsvg2-bin)
have shellcheck || missing+=(shellcheck)
python3 -c 'import ensurepip' 2>/dev/null || missing+=(python3-venv)
install_packages ${missing[@]+"${missing[@]}"}
cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
cargo clippy --version >/dev/null 2>&1 || rustup component add clippy

step "The proof checker"
target=$(realpath --canonicalize-missing "${CARGO_TARGET_DIR:-target}")
PATH="$PATH:$target/tools/bin"
have rate || cargo install --quiet --debug --root "$target/tools" rate@0.3.0

step "Python packages"
scripts/notebook.sh --setup
PATH="$root/.venv/bin:$PATH"
python3 -m pip install --quiet --disable-pip-version-check --requirement scripts/requirements.txt

step "Formatting and script lints"
cargo fmt --all --check
find scripts crates -name '*.sh' -exec shellcheck --external-sources .ci/run {} +
ruff check
ruff format --check
mypy

# One profile and one set of features throughout, so that nothing is compiled twice.
everything=(--workspace --all-features --locked)

step "Clippy"
cargo clippy "${everything[@]}" --all-targets -- --deny warnings

step "Tests"
cargo test "${everything[@]}" --no-fail-fast

step "The notebook"
GAPLESS="$target/debug/gapless" scripts/notebook.sh

step "All checks passed"
