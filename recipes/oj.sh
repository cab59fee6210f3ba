#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

mkdir test
cp testdata/sample/instance.txt test/sample.in
cp testdata/sample/plan.txt test/sample.out

oj test --judge-command 'disparity check' --command 'disparity solve' | tee log
expect "test success" log

if oj test --judge-command 'disparity check' --command 'echo 1 2 3 2' > log; then
    fail "oj accepted a district in two pieces"
fi
# oj shows spaces as underscores.
expect "district_2_is_in_2_pieces" log
