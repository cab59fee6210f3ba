#!/bin/bash
# Hydro takes a checker only as source. It puts the files of judge_extra_files beside this one.
[ -x disparity-testlib ] || chmod +x disparity-testlib
exec ./disparity-testlib "$@"
