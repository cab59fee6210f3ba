#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

disparity export kattis testdata/demo/suite votedisparity
# The statement is left out, because checking it needs a LaTeX installation.
verifyproblem votedisparity --parts config data validators submissions | tee log
expect "0 errors" log

# Every valid plan is worth 20 points under these thresholds.
disparity export kattis testdata/demo/suite lenient --x 1000 --y 2000
verifyproblem lenient --parts submissions | tee log
expect "AC (100)" log
