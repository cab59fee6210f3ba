#!/usr/bin/env bash
# Fails unless NOTICES.txt names every crate that is built into a program.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/notices-common.sh"

crates=$(shipped_crates)
if grep -vxFf NOTICES.txt <<< "$crates" >&2; then
    echo "error: NOTICES.txt lacks these crates" >&2
    echo "  hint: run \`just notices\`, and commit the file" >&2
    exit 1
fi
