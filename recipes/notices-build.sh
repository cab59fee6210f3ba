#!/usr/bin/env bash
# Writes NOTICES.txt, the licences of the crates in Cargo.lock. It is committed, so that no other
# build needs cargo-about.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/notices-common.sh"

tools=target/notices-tools
cargo install --quiet --locked --root "$tools" --features cli cargo-about@0.9.3
cargo fetch --locked
notices=$("$tools/bin/cargo-about" generate --frozen --fail --config recipes/about.toml --format json |
    python3 -X utf8 recipes/notices.py "$(shipped_crates)")
printf '%s\n' "$notices" > NOTICES.txt
echo "wrote NOTICES.txt"
