#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

seq 0 9 > seeds.txt
disparity gen seeds.txt --provinces 100..400
cp "$recipes/pahcer_config.toml" .
pahcer run | tee log
expect "10 / 10" log
grep -Eq 'Average Score +: 9[0-9]{2},[0-9]{3},[0-9]{3}' log || fail "the mean score is too low"
