# shellcheck shell=bash source-path=SCRIPTDIR
# What notices-build.sh and notices.sh share.
source "$(dirname "${BASH_SOURCE[0]}")/build-common.sh"

# Prints NAME VERSION for each crate that is built into a program, on any target of about.toml.
shipped_crates() {
    local targets
    mapfile -t targets < <(sed -n '/^targets/,/^]/ s/ *"\(.*\)",/--target=\1/p' recipes/about.toml)
    # The project's own crates have their path after the version.
    cargo tree --locked --workspace --edges normal,no-proc-macro --prefix none "${targets[@]}" |
        sed -nE 's/^([^ ]+) v([^ ]+)$/\1 \2/p' | sort -u
}
