#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

disparity gen --count 10 --out suite
solver=(disparity solve --method baseline)
disparity run suite --save whole.json -- "${solver[@]}"

parallel disparity run suite --jobs 1 --shard '{}/4' --save 'shard-{}.json' \
    -- "${solver[@]}" ::: 1 2 3 4
disparity merge shard-*.json --save run.json

disparity compare whole.json run.json | tee log
expect "0 better, 10 same, 0 worse" log
