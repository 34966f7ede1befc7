# shellcheck shell=bash
# Sourced by the other scripts: installs what is missing, and nothing else.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

have() {
    command -v "$1" >/dev/null
}

die() {
    echo "error: $*" >&2
    exit 1
}

install_packages() {
    (($#)) || return 0
    local as_root=()
    have apt-get || die "please install your system's equivalents of the Debian packages: $*"
    if ((EUID != 0)); then
        have sudo || die "please have these packages installed: $*"
        as_root=(sudo)
    fi
    echo "Installing $*" >&2
    # One unreachable source fails the update, though the others may have all that we need.
    ${as_root[@]+"${as_root[@]}"} apt-get update -qq >&2 || true
    ${as_root[@]+"${as_root[@]}"} env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends "$@" </dev/null >&2
}

rust_is_recent() {
    local needed found
    needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$root/Cargo.toml")
    have cargo && found=$(rustc --version 2>/dev/null) &&
        printf '%s\n' "$needed" "${found#rustc }" | sort --version-sort --check=quiet
}

# Puts a recent Rust on the PATH. Shell profiles and rustup's default are left as they are.
ensure_rust() {
    rust_is_recent && return
    export PATH="${CARGO_HOME:-$HOME/.cargo}/bin:$PATH"
    rust_is_recent && return
    if ! have rustup; then
        have curl || install_packages curl ca-certificates
        echo "Installing Rust with rustup" >&2
        curl --proto '=https' --fail --silent --show-error https://sh.rustup.rs |
            sh -s -- -y --no-modify-path --profile minimal >&2 ||
            die "cannot install Rust; see https://rustup.rs"
    fi
    export RUSTUP_TOOLCHAIN=stable
    rust_is_recent || rustup toolchain install stable --profile minimal >&2
}

# All that building gapless takes: Rust, and a C++ compiler for CaDiCaL.
ensure_build_tools() {
    have "${CXX:-c++}" || install_packages g++
    ensure_rust
}

# Runs Lean's build tool in proof/. Lean from conda-forge brings a C compiler, which cargo must not see.
lake() {
    (cd "$root/proof" && PATH="$root/target/tools/lean/bin:$PATH" command lake "$@")
}

# Installs the Lean that proof/lean-toolchain names: with micromamba if there is one, or else with elan.
ensure_lean() {
    local version
    version=$(sed 's/.*:v//' "$root/proof/lean-toolchain")
    export PATH="${ELAN_HOME:-$HOME/.elan}/bin:$PATH"
    [[ $(lake --version 2>/dev/null) != *"Lean version $version)"* ]] || return 0
    echo "Installing Lean $version" >&2
    if have micromamba; then
        micromamba create --yes --quiet --prefix "$root/target/tools/lean" \
            --override-channels --channel conda-forge "lean4=$version" >&2
    else
        have curl || install_packages curl ca-certificates
        curl --proto '=https' --fail --silent --show-error https://elan.lean-lang.org/elan-init.sh |
            sh -s -- -y --no-modify-path --default-toolchain none >&2 && lake --version >&2
    fi || die "cannot install Lean; see https://lean-lang.org/install"
}
