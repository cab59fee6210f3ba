#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

# The benchmarks' annealer, with its last temperature over its first as a third argument.
sed 's/pow(1e-5, f)/pow(atof(argv[3]), f)/' "$recipes/../benches/peers/annealer.cpp" > annealer.cpp
expect "argv[3]" annealer.cpp
g++ -O2 -o annealer annealer.cpp

disparity gen --count 8 --out suite --provinces 200..400 --districts 20..40
python3 "$recipes/tune.py" suite | tee log
expect "confirmed: cooling" log
