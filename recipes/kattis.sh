#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

disparity export kattis testdata/demo/suite votedisparity --time-limit 1
# The statement is left out, because checking it needs a LaTeX installation.
verifyproblem votedisparity --parts config data validators submissions | tee log
expect "0 errors" log

# Every valid plan is worth 20 points under these thresholds.
disparity export kattis testdata/demo/suite/hamlet.txt lenient --x 1000 --y 2000 --time-limit 4
# A solver that takes 2.8 seconds on every case is in time.
accepted=lenient/submissions/accepted
sed 's/is_sample && std::clock() < (.*) \*/std::clock() < 2.8 */' $accepted/flood.cpp > $accepted/slow.cpp
verifyproblem lenient --parts submissions | tee log
expect "setting timelim to 4 secs" log
grep -Eq 'slow.cpp.* AC\(20\):2\.[89]' log || fail "the slow solver was not accepted"
expect "0 errors" log
