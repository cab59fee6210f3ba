# shellcheck shell=bash
# How the steps of .ci/run install what they need. Each function is quick if it has nothing to do.

tools=$PWD/target/ci-tools
PATH=$tools/bin:$PATH
as_root=(env)
if ((EUID != 0)); then as_root=(sudo env); fi

apt_install() {
    if (($(dpkg-query -Wf '${Status}\n' "$@" 2> /dev/null | grep -c 'ok installed') >= $#)); then return; fi
    local apt=("${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get -qq)
    "${apt[@]}" update
    "${apt[@]}" install -y --no-install-recommends "$@" > /dev/null
}

pip_install() {
    apt_install python3-venv
    [[ -x $tools/bin/pip ]] || python3 -m venv "$tools"
    "$tools/bin/pip" install --quiet "$@"
}

npm_install() {
    command -v npm > /dev/null || apt_install nodejs npm
    npm --prefix web ci --no-audit --no-fund
}

rust_linters_install() {
    if ! cargo clippy --version || ! cargo fmt --version; then
        rustup component add clippy rustfmt
    fi
}

# Makes `cargo` able to build for this target until the step ends. Where there is micromamba, a
# second toolchain comes from conda-forge, because rustup cannot add targets on every machine.
use_rust_target() {
    if [[ -d $(rustc --print target-libdir --target "$1") ]]; then return; fi
    if ! command -v micromamba > /dev/null; then
        rustup target add "$1"
        return
    fi
    # conda-forge has no library for Windows with MinGW, so that is built from rust-src.
    local version=1.96.0 prefix=$PWD/target/ci-rust
    [[ -x $prefix/bin/cargo ]] || micromamba create --quiet --yes --prefix "$prefix" \
        --override-channels --channel conda-forge \
        {rust,rust-src,rust-std-wasm32-unknown-unknown,rust-std-aarch64-apple-darwin}="$version"
    PATH=$prefix/bin:$PATH
    export CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_LINKER=gcc
}
