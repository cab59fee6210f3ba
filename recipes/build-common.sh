# shellcheck shell=bash
# What the scripts that build into target/dist/ share. Moves to the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# The Cargo profile. `dist` is slow to build; PROFILE=dev is quicker.
profile=${PROFILE:-dist}
dist=target/dist
mkdir -p "$dist"

# has_target TARGET
has_target() {
    [[ -d $(rustc --print target-libdir --target "$1") ]]
}

# require_target TARGET
require_target() {
    has_target "$1" && return
    echo "error: Rust's library for $1 is not installed" >&2
    echo "  hint: run \`rustup target add $1\`, or see docs/install.md" >&2
    exit 2
}

# output_folder TARGET: where Cargo puts what it builds with this profile.
output_folder() {
    echo "${CARGO_TARGET_DIR:-target}/$1/${profile/#dev/debug}"
}
