# shellcheck shell=bash
# Moves into a scratch folder that holds a copy of the test data.
set -euo pipefail

recipes=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -R "$recipes/../testdata" "$scratch"
cd "$scratch"

fail() {
    echo "$0: $1" >&2
    exit 1
}

# expect TEXT FILE
expect() {
    grep -qF -- "$1" "$2" || fail "found no '$1' in $2"
}
