#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

awk '/^```/ { inside = /yaml/; next } inside' "$recipes/../docs/ci.md" > gate.yml
expect "--gate suite" gate.yml
actionlint gate.yml "$recipes"/../.github/workflows/*.yml
