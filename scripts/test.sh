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
have pdftotext || missing+=(poppler-utils)
kpsewhich tikz.sty >/dev/null 2>&1 || missing+=(texlive-pictures)
have shellcheck || missing+=(shellcheck)
python3 -c 'import ensurepip' 2>/dev/null || missing+=(python3-venv)
install_packages ${missing[@]+"${missing[@]}"}
cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
cargo clippy --version >/dev/null 2>&1 || rustup component add clippy

target=$(realpath --canonicalize-missing "${CARGO_TARGET_DIR:-target}")
PATH="$root/.venv/bin:$PATH:$target/tools/bin"

install_tools() {
    scripts/notebook.sh --setup
    .venv/bin/python -m pip install --quiet --disable-pip-version-check \
        --requirement scripts/requirements.txt
    # Most of the proof checker's build is compression libraries, which the tests never call.
    have rate || CFLAGS=-O0 CARGO_PROFILE_DEV_DEBUG=false \
        cargo install --quiet --debug --root "$target/tools" rate@0.3.0
}

# One profile and one set of features throughout, so that nothing is compiled twice.
everything=(--workspace --all-features --locked)
# A build that is used once gains little from incremental records, or from tuned C and C++.
[[ -z ${CI:-} ]] || export CARGO_INCREMENTAL=0 CFLAGS=-O1 CXXFLAGS=-O1

# Clippy mostly waits for CaDiCaL, which builds on one core.
step "Clippy, while tools install and the proofs in Lean build"
install_tools &
installer=$!
scripts/prove.sh --build &
prover=$!
trap wait EXIT
cargo clippy "${everything[@]}" --all-targets -- --deny warnings
wait "$installer"

step "Formatting and script lints"
cargo fmt --all --check
find scripts crates -name '*.sh' -exec shellcheck --external-sources .ci/run {} +
ruff check
ruff format --check
mypy
scripts/check_crates.py
scripts/plant_faults.py --dry-run

step "Tests"
cargo test "${everything[@]}" --no-fail-fast

step "The checker in Lean"
wait "$prover"
GAPLESS=$target/debug/gapless python -B -m pytest --quiet -p no:cacheprovider proof/tests

step "The Python package, the notebook on it, and the results pages"
MATURIN_PEP517_ARGS="--profile dev" scripts/notebook.sh
python -m mypy.stubtest --mypy-config-file mypy.ini gapless._native
# A new file under crates/ would make the next build start over.
PYTHONPATH=scripts python -B -m pytest --quiet -p no:cacheprovider crates/python/tests scripts/tests

step "All checks passed"
